import { z } from "zod";
import { written } from "../../core/call-format.js";
import { defineOperation } from "../../core/operation.js";
import { autocorrelationOf } from "../shared/autocorrelation.js";

const OUTPUTS = {
  firstCrossing: "first lag at which the autocorrelation is below the threshold",
  pointOfCrossing: "lag at which the autocorrelation first meets the threshold, by linear interpolation",
};

export const firstCrossing = defineOperation({
  name: "CO_FirstCrossing",
  description: "A correlation time: the lag at which the autocorrelation function first falls below a threshold.",
  keywords: ["correlation", "timescale"],
  reference: "direct",
  parameters: z.tuple([
    z.literal("ac").default("ac"),
    z.number().gt(-1).lt(1).default(0),
    z.enum(["both", "discrete", "continuous"]).default("both"),
  ]),
  outputs: (_curve, _threshold, form) =>
    ({ both: OUTPUTS, discrete: OUTPUTS.firstCrossing, continuous: OUTPUTS.pointOfCrossing })[form],
  calls: [
    {
      label: "CO_FirstCrossing_acf_0",
      args: ["ac", 0, "both"],
      names: { firstCrossing: "firstZero_acf_tau", pointOfCrossing: "firstZero_acf_point" },
    },
    {
      label: "CO_FirstCrossing_acf_1e",
      args: ["ac", written("1/exp(1)"), "both"],
      names: { firstCrossing: "firstCrossing_1e_acf_tau", pointOfCrossing: "firstCrossing_1e_acf_point" },
    },
  ],
  compute(series, _curve, threshold, form) {
    const discrete = autocorrelationOf(series).firstBelow(threshold);
    const continuous = autocorrelationOf(series).crossingPoint(threshold);
    return { both: { firstCrossing: discrete, pointOfCrossing: continuous }, discrete, continuous }[form];
  },
});
