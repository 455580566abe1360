/** Outputs that are one summary each of a list of numbers. */
import { iqr, median, mode } from "../../numerics/order.js";
import { max, mean, min, range, std } from "../../numerics/summaries.js";
import { fieldsFor } from "../shared/declare.js";

const SUMMARIES = {
  mean: { of: mean, words: "mean" },
  median: { of: median, words: "median" },
  mode: { of: mode, words: "most frequent value" },
  std: { of: std, words: "standard deviation" },
  iqr: { of: iqr, words: "interquartile range" },
  max: { of: max, words: "maximum" },
  min: { of: min, words: "minimum" },
  range: { of: range, words: "range" },
};

export type SummaryName = keyof typeof SUMMARIES;

export interface SummaryFields {
  readonly outputs: Record<string, string>;
  of(values: ArrayLike<number>): Record<string, number>;
}

/** Each field is named by the pattern, with the summary's name in place of `*`. */
export function summaryFields(pattern: string, names: readonly SummaryName[], subject: string): SummaryFields {
  const field = (name: SummaryName): string => pattern.replace("*", name);
  return {
    outputs: fieldsFor(names, (name) => [field(name), `${SUMMARIES[name].words} of ${subject}`]),
    of(values) {
      const vector = values instanceof Float64Array ? values : Float64Array.from(values);
      return fieldsFor(names, (name) => [field(name), SUMMARIES[name].of(vector)]);
    },
  };
}
