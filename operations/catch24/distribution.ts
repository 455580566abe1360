import { histogramMode } from "../../numerics/histogram.js";
import { isConstant, mean, std } from "../../numerics/summaries.js";
import { defineRawFeature, defineShapeFeature } from "./define.js";
import { quotientHistogram } from "./quotient-histogram.js";

export const level = defineRawFeature({
  feature: "mean",
  name: "DN_Mean",
  keywords: ["distribution", "raw", "locationDependent"],
  meaning: "arithmetic mean of the values",
  description: "The level of the series: the sum of its values over their number.",
  compute: ({ values }) => mean(values),
});

export const spread = defineRawFeature({
  feature: "std",
  name: "DN_Spread_Std",
  keywords: ["distribution", "raw", "spreadDependent"],
  meaning: "standard deviation of the values",
  description: "The spread of the series: its standard deviation with divisor N − 1, which one sample does not have.",
  compute({ values, length }) {
    if (length < 2) return NaN;
    return isConstant(values) ? 0 : std(values);
  },
});

export const modes = [5, 10].map((bins) =>
  defineShapeFeature({
    feature: `mode_${bins}`,
    name: `DN_HistogramMode_${bins}`,
    keywords: ["distribution", "location"],
    meaning: `centre of the fullest of ${bins} equal bins of the z-scores`,
    description:
      "Where the values are most concentrated, relative to their mean. Tied bins give the mean of their centres.",
    compute: ({ values }) => histogramMode(quotientHistogram(values, bins)),
  }),
);
