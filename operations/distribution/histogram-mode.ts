import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { autoHistogram, equalWidthHistogram, histogramMode } from "../../numerics/histogram.js";
import { flag } from "../shared/parameters.js";
import { binCount } from "../shared/value-distribution.js";

export const modalValue = defineOperation({
  name: "DN_HistogramMode",
  description:
    "The most common level of the values, read from a histogram: equal bins from the minimum to the maximum, or " +
    "bins on round edges for 'auto' or when the second argument is false. The third, hctsa's plot switch, is ignored.",
  keywords: ["distribution"],
  reference: "direct",
  parameters: z.tuple([
    z.union([binCount, z.literal("auto")]).default("auto"),
    flag.default(true),
    flag.default(false),
  ]),
  outputs: (bins) =>
    `centre of the fullest of ${bins === "auto" ? "the" : bins} bins; the mean of the centres on a tie`,
  calls: [5, 10, 21].flatMap((bins) => [
    { label: `DN_HistogramMode_${bins}`, args: [bins, true, false] },
    { label: `DN_HistogramMode_abs_${bins}`, input: "abs(x_z)", args: [bins, true, false] },
  ]),
  compute: ({ values }, bins, equalBins) =>
    histogramMode(equalBins && bins !== "auto" ? equalWidthHistogram(values, bins) : autoHistogram(values, bins)),
});
