import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { medianOfSorted, quantileOfSorted } from "../../numerics/order.js";
import { mean, rootMeanSquare, sum } from "../../numerics/summaries.js";
import { sortedValues } from "../shared/sorted.js";

const KEYWORDS = ["distribution", "location", "raw", "locationDependent"];

const MEANINGS = {
  norm: "the arithmetic mean",
  median: "the median",
  harm: "the harmonic mean, N/Σ(1/x); 0 if any value is 0",
  rms: "the root mean square",
  midhinge: "the mean of the lower and upper quartiles",
};

export const location = defineOperation({
  name: "DN_Mean",
  description: "The typical level of the values, by one of five measures.",
  keywords: KEYWORDS,
  reference: "direct",
  parameters: z.tuple([z.enum(["norm", "median", "harm", "rms", "midhinge"]).default("norm")]),
  outputs: (kind) => MEANINGS[kind],
  calls: [
    { label: "DN_mean", input: "x", args: ["norm"], name: "mean" },
    { label: "DN_median", input: "x", args: ["median"], name: "median" },
    { label: "DN_hmean", input: "x", args: ["harm"], name: "harmonic_mean", reference: "standin" },
    { label: "DN_rms", input: "x", args: ["rms"], name: "rms", keywords: [...KEYWORDS, "spreadDependent"] },
    { label: "DN_midhinge", input: "x", args: ["midhinge"], name: "midhinge", reference: "standin" },
  ],
  compute(series, kind) {
    const { values } = series;
    switch (kind) {
      case "norm":
        return mean(values);
      case "median":
        return medianOfSorted(sortedValues(series));
      case "harm":
        return values.includes(0) ? 0 : values.length / sum(values.map((value) => 1 / value));
      case "rms":
        return rootMeanSquare(values);
      case "midhinge":
        return (quantileOfSorted(sortedValues(series), 0.25) + quantileOfSorted(sortedValues(series), 0.75)) / 2;
    }
  },
});
