/** Fields that are plain summaries of a list, declared and computed from the same names. */
import { iqr, median, mode } from "../../numerics/order.js";
import { max, mean, min, range, std } from "../../numerics/summaries.js";
import { fieldsFor } from "./declare.js";

const SUMMARIES = {
  min: { of: min, words: "minimum" },
  max: { of: max, words: "maximum" },
  range: { of: range, words: "range" },
  mean: { of: mean, words: "mean" },
  median: { of: median, words: "median" },
  mode: { of: mode, words: "most frequent value" },
  std: { of: std, words: "standard deviation" },
  iqr: { of: iqr, words: "interquartile range" },
};

export type Summary = keyof typeof SUMMARIES;

/** In `pattern`, `*` stands for the name of the summary: `*den` gives `minden`, `maxden` and so on. */
export function summaryMeanings(names: readonly Summary[], pattern: string, subject: string): Record<string, string> {
  return fieldsFor(names, (name) => [pattern.replace("*", name), `${SUMMARIES[name].words} of ${subject}`]);
}

export function summaries(names: readonly Summary[], pattern: string, values: Float64Array): Record<string, number> {
  return fieldsFor(names, (name) => [pattern.replace("*", name), SUMMARIES[name].of(values)]);
}

export interface SummaryFields {
  readonly outputs: Record<string, string>;
  of(values: ArrayLike<number>): Record<string, number>;
}

/** The meanings and the values of one group of fields, from one declaration. */
export function summaryFields(pattern: string, names: readonly Summary[], subject: string): SummaryFields {
  return {
    outputs: summaryMeanings(names, pattern, subject),
    of: (values) => summaries(names, pattern, values instanceof Float64Array ? values : Float64Array.from(values)),
  };
}
