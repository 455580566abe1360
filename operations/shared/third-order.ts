/** Normalised third-order statistics, the classic probes for nonlinearity. They are NaN if the lag leaves no terms. */
import { pow } from "../../numerics/powers.js";

export type NormalisedMoment = Record<"raw" | "abs" | "num" | "absnum" | "denom", number>;

function normalised(third: number, second: number): NormalisedMoment {
  const denom = pow(Math.abs(second), 1.5);
  return { raw: third / denom, abs: Math.abs(third / denom), num: third, absnum: Math.abs(third), denom };
}

/** The mean cube of the increments over the lag, against their mean square. */
export function timeReversalMoments(values: Float64Array, lag: number): NormalisedMoment {
  const count = Math.max(0, values.length - lag);
  let squares = 0;
  let cubes = 0;
  for (let t = 0; t < count; t++) {
    const step = values[t + lag] - values[t];
    squares += step * step;
    cubes += step * step * step;
  }
  return normalised(cubes / count, squares / count);
}

/** The mean of y(t)·y(t + τ)·y(t + 2τ), against that of y(t)·y(t + τ) over the same t. */
export function threePointMoments(values: Float64Array, lag: number): NormalisedMoment {
  const count = Math.max(0, values.length - 2 * lag);
  let pairs = 0;
  let triples = 0;
  for (let t = 0; t < count; t++) {
    const product = values[t] * values[t + lag];
    pairs += product;
    triples += product * values[t + 2 * lag];
  }
  return normalised(triples / count, pairs / count);
}
