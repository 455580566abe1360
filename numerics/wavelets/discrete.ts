/** The steps of the discrete wavelet transform (Mallat 1989) and of its maximal-overlap form. */
import type { Wavelet } from "./filters.js";

/** The deepest level whose filter still fits a sequence of this length. */
export function deepestLevel(length: number, { scaling }: Wavelet): number {
  let level = 0;
  while (2 ** (level + 1) * (scaling.length - 1) <= length) level++;
  return level;
}

/** Mirrors `margin` values at each end, the end values included. The margin must not exceed the length. */
function mirrored(values: Float64Array, margin: number): Float64Array {
  const extended = new Float64Array(values.length + 2 * margin);
  extended.set(values, margin);
  for (let i = 0; i < margin; i++) {
    extended[margin - 1 - i] = values[i];
    extended[margin + values.length + i] = values[values.length - 1 - i];
  }
  return extended;
}

/** Splits a sequence into approximation and detail coefficients, each about half as many. */
export function analyse(
  values: Float64Array,
  { scaling, wavelet }: Wavelet,
): [approximation: Float64Array, detail: Float64Array] {
  const extended = mirrored(values, scaling.length - 1);
  const approximation = new Float64Array((values.length + scaling.length - 1) >> 1);
  const detail = new Float64Array(approximation.length);
  for (let k = 0; k < detail.length; k++) {
    let low = 0;
    let high = 0;
    for (let m = 0; m < scaling.length; m++) {
      low += scaling[m] * extended[2 * k + 1 + m];
      high += wavelet[m] * extended[2 * k + 1 + m];
    }
    approximation[k] = low;
    detail[k] = high;
  }
  return [approximation, detail];
}

/** The part of a sequence of this length that coefficients from one of the two filters carry. */
export function synthesise(coefficients: Float64Array, filter: Float64Array, length: number): Float64Array {
  const values = new Float64Array(length);
  for (let t = 0; t < length; t++) {
    let total = 0;
    for (let k = t >> 1, m = filter.length - 2 + (t & 1); m >= 0; k++, m -= 2) total += coefficients[k] * filter[m];
    values[t] = total;
  }
  return values;
}

/** One undecimated step with taps `spacing` apart, giving only the values that need nothing before the start. */
export function filterWithOverlap(values: Float64Array, filter: Float64Array, spacing: number): Float64Array {
  const reach = spacing * (filter.length - 1);
  const filtered = new Float64Array(Math.max(0, values.length - reach));
  for (let t = 0; t < filtered.length; t++) {
    let total = 0;
    for (let m = 0; m < filter.length; m++) total += filter[m] * values[t + reach - spacing * m];
    filtered[t] = total * Math.SQRT1_2;
  }
  return filtered;
}
