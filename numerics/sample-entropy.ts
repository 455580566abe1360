/** Sample entropy (Richman and Moorman 2000) with an absolute tolerance, of finite values. */
import { matchingPairs } from "./window-matches.js";

/** How many earlier windows match the last one, which cannot be extended. */
function matchesOfLastWindow(values: Float64Array, tolerance: number, length: number): number {
  const last = values.length - length;
  let matches = 0;
  for (let start = 0; start < last; start++) {
    let agreed = 0;
    while (agreed < length && Math.abs(values[start + agreed] - values[last + agreed]) < tolerance) agreed++;
    if (agreed === length) matches++;
  }
  return matches;
}

function entropyOfOrder(values: Float64Array, tolerance: number, order: number, pairs: number[]): number {
  if (order === 0) return Math.log((values.length * (values.length - 1)) / 2 / pairs[0]);
  const extendable = pairs[order - 1] - matchesOfLastWindow(values, tolerance, order);
  if (extendable === 0) return NaN;
  // As in hctsa, matches that never extend give 0 rather than ∞.
  return pairs[order] === 0 ? 0 : Math.log(extendable / pairs[order]);
}

/** The sample entropies of orders 0 to `highest`. `ascending` is the sort order of the values, if it is known. */
export function sampleEntropies(
  values: Float64Array,
  tolerance: number,
  highest: number,
  ascending?: Int32Array,
): Float64Array {
  const pairs = matchingPairs(values, tolerance, highest + 1, ascending);
  return Float64Array.from(pairs, (_, order) => entropyOfOrder(values, tolerance, order, pairs));
}

export function sampleEntropy(values: Float64Array, tolerance: number, order: number, ascending?: Int32Array): number {
  return entropyOfOrder(values, tolerance, order, matchingPairs(values, tolerance, order + 1, ascending));
}
