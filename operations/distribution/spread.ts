import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { iqrOfSorted, medianAbsoluteDeviation } from "../../numerics/order.js";
import { mean, meanAbsolute, std } from "../../numerics/summaries.js";
import { sortedValues } from "../shared/sorted.js";

const MEASURES = {
  std: { name: "standard_deviation", meaning: "the standard deviation, with divisor N − 1" },
  iqr: { name: "interquartile_range", meaning: "the upper quartile minus the lower" },
  mad: { name: "mean_absolute_deviation", meaning: "the mean distance from the mean" },
  mead: { name: "median_absolute_deviation", meaning: "the median distance from the median, unscaled" },
};

export const spread = defineOperation({
  name: "DN_Spread",
  description: "How widely the values are spread, in the units of the series, by one of four measures.",
  keywords: ["distribution", "spread", "raw", "spreadDependent"],
  parameters: z.tuple([z.enum(["std", "iqr", "mad", "mead"])]),
  outputs: (measure) => MEASURES[measure].meaning,
  calls: Object.entries(MEASURES).map(([measure, { name }]) => ({
    label: `DN_Spread_${measure}`,
    input: "x",
    args: [measure],
    name,
    reference: measure === "iqr" ? "standin" : "direct",
  })),
  compute(series, measure) {
    const { values } = series;
    switch (measure) {
      case "std":
        return std(values);
      case "iqr":
        return iqrOfSorted(sortedValues(series));
      case "mad":
        return meanAbsolute(values, mean(values));
      case "mead":
        return medianAbsoluteDeviation(values);
    }
  },
});
