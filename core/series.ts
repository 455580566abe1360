import { zScore } from "../numerics/summaries.js";
import { UndefinedResult } from "../numerics/undefined.js";
import { absolute, difference } from "../numerics/vectors.js";

/** The samples that an operation works on, with the intermediates that have been computed from them. */
export class Series {
  /** Shared by every master: never write to it. */
  readonly values: Float64Array;
  readonly length: number;
  /** Results of `intermediate` functions, by function and then by arguments. */
  readonly intermediates = new Map<object, Map<string, unknown>>();

  constructor(values: Float64Array) {
    this.values = values;
    this.length = values.length;
  }
}

type Key = string | number | boolean | undefined;

/**
 * Makes a function of a series run once for each series and list of arguments, whichever master asks first.
 * It must depend on nothing else, and nobody may change what it returns: values must not depend on the order of calls.
 */
export function intermediate<Keys extends Key[], Result>(
  compute: (series: Series, ...keys: Keys) => Result,
): (series: Series, ...keys: Keys) => Result {
  return (series, ...keys) => {
    let known = series.intermediates.get(compute);
    if (known === undefined) {
      known = new Map();
      series.intermediates.set(compute, known);
    }
    const key = keys.join("\u0000");
    let result = known.get(key);
    if (result === undefined && !known.has(key)) {
      try {
        result = compute(series, ...keys);
      } catch (error) {
        if (!(error instanceof UndefinedResult)) throw error;
        result = error;
      }
      known.set(key, result);
    }
    if (result instanceof UndefinedResult) throw result;
    return result as Result;
  };
}

/** The series minus its mean, over its standard deviation; all zeros if it is constant. */
export const zScored = intermediate((series) => new Series(zScore(series.values)));

/** The N − 1 increments. */
export const increments = intermediate((series) => new Series(difference(series.values)));

export const magnitudes = intermediate((series) => new Series(absolute(series.values)));

export const signs = intermediate((series) => new Series(series.values.map(Math.sign)));
