import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { autoHistogram, histogramMode } from "../../numerics/histogram.js";
import { medianOfSorted, quantileOfSorted } from "../../numerics/order.js";
import { isConstant, mean, std } from "../../numerics/summaries.js";
import { sortedValues } from "../shared/sorted.js";

const MEANINGS = {
  bowley: "Bowley's skewness of the quartiles, (Q₃ + Q₁ − 2Q₂)/(Q₃ − Q₁)",
  pearsonMedian: "Pearson's median skewness, 3·(mean − median)/std",
  pearsonMode: "Pearson's mode skewness, (mean − mode)/std, with the mode read from a histogram",
};

export const robustSkewness = defineOperation({
  name: "DN_CustomSkewness",
  description: "How lopsided the values are, judged by their quartiles, median or mode rather than their third moment.",
  keywords: ["distribution", "moment"],
  reference: "standin",
  parameters: z.tuple([z.enum(["bowley", "pearsonMedian", "pearsonMode"])]),
  outputs: (measure) => MEANINGS[measure],
  calls: [
    { label: "DN_CustomSkewness_bowley", args: ["bowley"], name: "skewness_coeff_bowley" },
    {
      label: "DN_CustomSkewness_pearson_median",
      input: "x",
      args: ["pearsonMedian"],
      name: "skewness_coeff_pearson_median",
      keywords: ["distribution", "moment", "raw"],
      reference: "direct",
    },
    {
      label: "DN_CustomSkewness_pearson_mode",
      input: "x",
      args: ["pearsonMode"],
      name: "skewness_coeff_pearson_mode",
      keywords: ["distribution", "moment", "raw", "locationDependent"],
    },
  ],
  compute(series, measure) {
    const { values } = series;
    if (isConstant(values)) return NaN;
    if (measure === "pearsonMode") return (mean(values) - histogramMode(autoHistogram(values, "auto"))) / std(values);
    const ascending = sortedValues(series);
    if (measure === "pearsonMedian") return (3 * (mean(values) - medianOfSorted(ascending))) / std(values);
    const [lower, middle, upper] = [0.25, 0.5, 0.75].map((level) => quantileOfSorted(ascending, level));
    return (upper + lower - 2 * middle) / (upper - lower);
  },
});
