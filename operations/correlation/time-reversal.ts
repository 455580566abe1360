import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { lagRule, resolveLag } from "../shared/lag.js";
import { timeReversalMoments } from "../shared/third-order.js";

export const timeReversal = defineOperation({
  name: "CO_trev",
  description:
    "Time-reversal asymmetry (Schreiber and Schmitz 2000): how lopsided the increments over one lag are. It is near zero for a reversible process.",
  keywords: ["correlation", "nonlinear"],
  reference: "direct",
  parameters: z.tuple([lagRule.default("ac")]),
  outputs: {
    raw: "third moment of the increments over their second to the power 3/2",
    abs: "magnitude of the normalised third moment of the increments",
    num: "mean cubed increment",
    absnum: "magnitude of the mean cubed increment",
    denom: "mean squared increment to the power 3/2",
  },
  calls: [1, 2, 3, "ac", "mi"].map((lag) => ({ label: `CO_trev_${lag}`, args: [lag] })),
  compute: (series, rule) => timeReversalMoments(series.values, resolveLag(series, rule)),
});
