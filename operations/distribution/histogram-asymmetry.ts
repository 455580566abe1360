import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { autoHistogram, histogramMode } from "../../numerics/histogram.js";
import { countAtMost, countBelow } from "../../numerics/order.js";
import { max } from "../../numerics/summaries.js";
import { sortedValues } from "../shared/sorted.js";
import { binCount } from "../shared/value-distribution.js";

function peakOf(values: Float64Array, bins: number, total: number): { mode: number; probability: number } {
  if (values.length === 0) return { mode: NaN, probability: NaN };
  const histogram = autoHistogram(values, bins);
  return { mode: histogramMode(histogram), probability: max(histogram.counts) / total };
}

export const histogramAsymmetry = defineOperation({
  name: "DN_HistogramAsymmetry",
  description: "How the positive values differ from the negative ones, each side in its own histogram on round edges.",
  keywords: ["distribution"],
  reference: "standin",
  parameters: z.tuple([binCount, z.literal([false, 0])]),
  outputs: {
    densityDiff: "number of positive values minus number of negative values",
    modeProbPos: "share of the non-zero values in the fullest positive bin",
    modeProbNeg: "share of the non-zero values in the fullest negative bin",
    modeDiff: "share in the fullest positive bin minus share in the fullest negative bin",
    posMode: "centre of the fullest positive bin",
    negMode: "centre of the fullest negative bin",
    modeAsymmetry: "sum of the centres of the fullest positive and negative bins",
  },
  calls: [{ label: "DN_HistogramAsymmetry_11", args: [11, false] }],
  compute(series, bins) {
    const ascending = sortedValues(series);
    const negatives = ascending.subarray(0, countBelow(ascending, 0));
    const positives = ascending.subarray(countAtMost(ascending, 0));
    const total = positives.length + negatives.length;
    const positive = peakOf(positives, bins, total);
    const negative = peakOf(negatives, bins, total);
    return {
      densityDiff: positives.length - negatives.length,
      modeProbPos: positive.probability,
      modeProbNeg: negative.probability,
      modeDiff: positive.probability - negative.probability,
      posMode: positive.mode,
      negMode: negative.mode,
      modeAsymmetry: positive.mode + negative.mode,
    };
  },
});
