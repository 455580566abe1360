import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { dotAt } from "../../numerics/linalg/matrix.js";
import { difference, squares } from "../../numerics/vectors.js";
import { integers } from "../shared/declare.js";
import { positiveInteger } from "../shared/parameters.js";

export const kaplanReversal = defineOperation({
  name: "DK_timerev",
  description:
    "Kaplan's time-reversal asymmetry: a third-order moment, neither centred nor normalised, that changes sign when the series is read backwards.",
  keywords: ["nonlinearity", "nonlinear"],
  reference: "direct",
  parameters: z.tuple([positiveInteger.default(1)]),
  outputs: (lag) => `mean of y(t)·(y(t + ${lag})² − y(t − ${lag})²)`,
  calls: integers(1, 4).map((lag) => ({ label: `DK_timerev_${lag}`, args: [lag] })),
  compute({ values }, lag) {
    const contrasts = difference(squares(values), 2 * lag);
    return dotAt(contrasts, 0, values, lag, contrasts.length) / contrasts.length;
  },
});
