import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { mean } from "../../numerics/summaries.js";
import { sortedValues } from "../shared/sorted.js";

export const trimmedMean = defineOperation({
  name: "DN_TrimmedMean",
  description:
    "The mean after a percentage of the values is left out, half at each end. An exact half of a value is kept.",
  keywords: ["distribution", "location", "raw", "locationDependent"],
  reference: "standin",
  parameters: z.tuple([z.number().min(0).lt(100)]),
  outputs: (percent) => `mean without the lowest and the highest ${percent / 2}% of the values`,
  calls: [1, 5, 10, 25, 50].map((percent) => ({
    label: `DN_TrimmedMean_${percent}`,
    input: "x",
    args: [percent],
    name: `trimmed_mean_${percent}`,
  })),
  compute(series, percent) {
    const trimmed = Math.ceil((series.length * percent) / 200 - 0.5);
    return mean(sortedValues(series).subarray(trimmed, series.length - trimmed));
  },
});
