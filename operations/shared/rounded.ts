/**
 * The seven-digit rounding of the nonlinear operations. hctsa passes their input and output through text files, and
 * the rounding decides ties between distances in quantised data, so it is part of their definitions.
 */
import { intermediate } from "../../core/series.js";
import { roundToSignificant } from "../../numerics/significant.js";
import { max, mean, min, sumOfSquares } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";

export function sevenDigits(value: number): number {
  return roundToSignificant(value, 7);
}

export const roundedValues = intermediate((series) => series.values.map(sevenDigits));

export interface UnitSeries {
  /** The rounded series, mapped onto 0 … 1. */
  readonly values: Float64Array;
  /** The least rounded value. */
  readonly offset: number;
  /** The range of the rounded values. */
  readonly range: number;
  /** The standard deviation of `values`, with divisor N. */
  readonly deviation: number;
}

/** Undefined when the rounded series is constant. */
export const unitSeries = intermediate((series): UnitSeries => {
  const rounded = roundedValues(series);
  const offset = min(rounded);
  const range = max(rounded) - offset;
  definedIf(range > 0 && range < Infinity, "the series is constant");
  const values = rounded.map((value) => (value - offset) / range);
  return { values, offset, range, deviation: Math.sqrt(sumOfSquares(values, mean(values)) / values.length) };
});
