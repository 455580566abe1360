import { z } from "zod";
import { type CallDeclaration, defineOperation } from "../../core/operation.js";
import { intermediate, Series } from "../../core/series.js";
import { iqrOfSorted, medianOfSorted } from "../../numerics/order.js";
import { kurtosis, mean, skewness, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";
import { autocorrelationAtLag } from "../shared/autocorrelation.js";
import { fieldsFor } from "../shared/declare.js";
import { positiveNumber } from "../shared/parameters.js";
import { sortedValues } from "../shared/sorted.js";

const subsetRule = z.enum(["l", "p", "unicg"]);
const SUBSET_LENGTHS = [10, 20, 50, 100, 500];

const outputs = {
  absmean: "magnitude of the subset's mean",
  std: "standard deviation of the subset",
  median: "median of the subset",
  iqr: "relative error of the subset's interquartile range",
  skewness: "relative error of the subset's skewness",
  kurtosis: "relative error of the subset's kurtosis",
  ac1: "relative error of the subset's lag-1 autocorrelation",
};

function subsetOf({ values, length }: Series, rule: z.infer<typeof subsetRule>, amount: number): Float64Array {
  if (rule === "unicg") return tabulate(amount, (i) => values[Math.round(1 + (i * (length - 1)) / (amount - 1)) - 1]);
  return values.subarray(0, rule === "l" ? amount : Math.round(length * amount));
}

const shapeOf = intermediate((series) => ({
  iqr: iqrOfSorted(sortedValues(series)),
  skewness: skewness(series.values),
  kurtosis: kurtosis(series.values),
  ac1: autocorrelationAtLag(series.values, 1),
}));

function relativeError(local: number, global: number): number {
  return global === 0 ? NaN : Math.abs(1 - local / global);
}

function call(rule: string, amount: number): CallDeclaration {
  const suffix = rule + String(amount).replace("0.", "");
  const names = fieldsFor(Object.keys(outputs), (field) => [
    field,
    `SY_LocalGlobal_${field === "ac1" ? "AC1" : field}_${suffix}`,
  ]);
  return { label: `SY_LocalGlobal_${suffix}`, args: [rule, amount], names };
}

export const localGlobal = defineOperation({
  name: "SY_LocalGlobal",
  description:
    "How well a small subset reproduces the statistics of the whole series. The subset is the first n samples ('l'), " +
    "a leading share of them ('p'), or n evenly spaced ones ('unicg').",
  keywords: ["stationarity"],
  fieldKeywords: { distribution: /^(?!ac1)/ },
  reference: "direct",
  parameters: z
    .tuple([subsetRule, positiveNumber.max(1e6)])
    .refine(
      ([rule, amount]) => (rule === "p" ? amount <= 1 : Number.isInteger(amount)),
      "'p' takes a share of at most 1; 'l' and 'unicg' take a whole number",
    ),
  outputs,
  calls: [
    ...SUBSET_LENGTHS.map((count) => call("l", count)),
    ...[0.01, 0.05, 0.1].map((share) => call("p", share)),
    ...SUBSET_LENGTHS.map((count) => call("unicg", count)),
  ],
  compute(series, rule, amount) {
    const subset = new Series(subsetOf(series, rule, amount));
    definedIf(subset.length >= 5, "the subset has fewer than five samples");
    const local = shapeOf(subset);
    const global = shapeOf(series);
    return {
      absmean: Math.abs(mean(subset.values)),
      std: std(subset.values),
      median: medianOfSorted(sortedValues(subset)),
      iqr: relativeError(local.iqr, global.iqr),
      skewness: relativeError(local.skewness, global.skewness),
      kurtosis: relativeError(local.kurtosis, global.kurtosis),
      ac1: relativeError(local.ac1, global.ac1),
    };
  },
});
