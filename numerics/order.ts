/** Order statistics. */

import { sorted, sortOrder } from "./sort.js";

export { sorted, sortOrder };

/** How many of the ascending values are less than `bound`. */
export function countBelow(ascending: Float64Array, bound: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many of the ascending values are less than or equal to `bound`. */
export function countAtMost(ascending: Float64Array, bound: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] <= bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The value of the given rank (from 0) among values without NaN, in linear expected time. It reorders
 * `scratch` so that nothing before that rank is larger and nothing after it is smaller.
 */
export function selectInPlace(scratch: Float64Array, rank: number): number {
  let low = 0;
  let high = scratch.length - 1;
  while (low < high) {
    const a = scratch[low];
    const b = scratch[rank];
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), scratch[high]));
    let i = low;
    let j = high;
    while (i <= j) {
      while (scratch[i] < pivot) i++;
      while (scratch[j] > pivot) j--;
      if (i > j) break;
      const held = scratch[i];
      scratch[i++] = scratch[j];
      scratch[j--] = held;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  return scratch[rank];
}

/** The median; it reorders `scratch`. NaN if there is no value or any is NaN. */
export function medianInPlace(scratch: Float64Array): number {
  const n = scratch.length;
  if (n === 0) return NaN;
  for (let i = 0; i < n; i++) if (Number.isNaN(scratch[i])) return NaN;
  const upper = selectInPlace(scratch, n >> 1);
  if (n % 2 === 1) return upper;
  let lower = scratch[0];
  for (let i = 1; i < n >> 1; i++) if (scratch[i] > lower) lower = scratch[i];
  return (lower + upper) / 2;
}

/** The middle value, or the mean of the middle two. NaN if there is no value or any is NaN. */
export function median(values: Float64Array): number {
  return medianInPlace(values.slice());
}

const SAMPLE_SIZE = 16_384;

/** The median of very many values without NaN, in one pass and without copying them. */
export function medianOfMany(values: Float64Array): number {
  const n = values.length;
  if (n < 8 * SAMPLE_SIZE) return median(values);
  // A sample brackets the median; only the values inside the bracket are kept and selected from.
  const sample = new Float64Array(SAMPLE_SIZE);
  for (let i = 0; i < SAMPLE_SIZE; i++) sample[i] = values[Math.floor(((i * 0.6180339887498949) % 1) * n)];
  const low = selectInPlace(sample, Math.floor(0.485 * SAMPLE_SIZE));
  const high = selectInPlace(sample, Math.floor(0.515 * SAMPLE_SIZE));
  const kept = new Float64Array(n >> 4);
  let below = 0;
  let count = 0;
  for (let i = 0; i < n && count < kept.length; i++) {
    const value = values[i];
    kept[count] = value;
    below += +(value < low);
    count += +(value >= low) & +(value <= high);
  }
  const lower = ((n - 1) >> 1) - below;
  const upper = (n >> 1) - below;
  if (count === kept.length || lower < 0 || upper >= count) return median(values);
  const bracket = kept.subarray(0, count);
  return (selectInPlace(bracket, lower) + selectInPlace(bracket, upper)) / 2;
}

export function medianOfSorted(ascending: Float64Array): number {
  const n = ascending.length;
  if (n === 0 || Number.isNaN(ascending[n - 1])) return NaN;
  return n % 2 === 1 ? ascending[n >> 1] : (ascending[(n >> 1) - 1] + ascending[n >> 1]) / 2;
}

/** The median of |v − median|, unscaled. */
export function medianAbsoluteDeviation(values: Float64Array): number {
  const scratch = values.slice();
  const centre = medianInPlace(scratch);
  for (let i = 0; i < scratch.length; i++) scratch[i] = Math.abs(scratch[i] - centre);
  return medianInPlace(scratch);
}

/** The sorted values stand at probabilities (i − ½)/n, joined by straight lines. NaNs are skipped. */
export function quantileOfSorted(ascending: Float64Array, probability: number): number {
  let n = ascending.length;
  while (n > 0 && Number.isNaN(ascending[n - 1])) n--;
  if (n === 0) return NaN;
  const position = probability * n - 0.5;
  if (position <= 0) return ascending[0];
  if (position >= n - 1) return ascending[n - 1];
  const below = Math.floor(position);
  const fraction = position - below;
  const lower = ascending[below];
  const upper = ascending[below + 1];
  if (fraction === 0 || lower === upper) return lower;
  return Number.isFinite(lower) ? lower + fraction * (upper - lower) : lower + upper;
}

export function quantile(values: Float64Array, probability: number): number {
  return quantileOfSorted(sorted(values), probability);
}

export function iqrOfSorted(ascending: Float64Array): number {
  return quantileOfSorted(ascending, 0.75) - quantileOfSorted(ascending, 0.25);
}

export function iqr(values: Float64Array): number {
  return iqrOfSorted(sorted(values));
}

/** The most frequent value that is not NaN, the smallest on a tie. */
export function mode(values: Float64Array): number {
  const ascending = sorted(values);
  let best = NaN;
  let bestCount = 0;
  for (let start = 0, end = 0; start < ascending.length && !Number.isNaN(ascending[start]); start = end) {
    while (end < ascending.length && ascending[end] === ascending[start]) end++;
    if (end - start <= bestCount) continue;
    best = ascending[start];
    bestCount = end - start;
  }
  return best;
}

/** Ranks from 1; equal values share their mean rank. */
export function ranks(values: Float64Array): Float64Array {
  const order = sortOrder(values);
  const result = new Float64Array(values.length);
  for (let start = 0, end = 1; start < order.length; start = end++) {
    while (end < order.length && values[order[end]] === values[order[start]]) end++;
    for (let i = start; i < end; i++) result[order[i]] = (start + end + 1) / 2;
  }
  return result;
}
