/**
 * Counting the windows of up to 32 finite values that differ by less than a tolerance at every position, for sample
 * entropy and approximate entropy. Pairs are handled as bits, over a hundred at a time, however many of them match.
 */
import { sortOrder } from "./order.js";
import { Kernel } from "./wasm/kernel.js";

const kernel = new Kernel<{
  tallyMatches(
    ranks: number,
    lows: number,
    highs: number,
    n: number,
    longest: number,
    totalsOnly: boolean,
    byRank: number,
    rows: number,
    tallies: number,
  ): void;
}>("window-matches");

/** For each length, the matches of each window, itself included. The arrays are valid until the next count. */
function tally(
  values: Float64Array,
  tolerance: number,
  longest: number,
  order: Int32Array,
  totalsOnly: boolean,
): Int32Array[] {
  const n = values.length;
  const { ranks, lows, highs, byRank, rows, tallies } = kernel.allocate({
    ranks: [Int32Array, n],
    lows: [Int32Array, n],
    highs: [Int32Array, n],
    byRank: [Int32Array, 4 * (n + 1)],
    rows: [Int32Array, 4 * (n + 1)],
    tallies: [Int32Array, longest * n],
  });
  // The values close to one value have consecutive ranks.
  for (let rank = 0, low = 0, high = 0; rank < n; rank++) {
    const t = order[rank];
    const value = values[t];
    while (value - values[order[low]] >= tolerance) low++;
    while (high < n && values[order[high]] - value < tolerance) high++;
    ranks[t] = rank;
    lows[t] = low;
    highs[t] = high;
    tallies[t] = high - low;
  }
  kernel.functions.tallyMatches(
    ranks.byteOffset,
    lows.byteOffset,
    highs.byteOffset,
    n,
    longest,
    totalsOnly,
    byRank.byteOffset,
    rows.byteOffset,
    tallies.byteOffset,
  );
  return Array.from({ length: longest }, (_, i) => tallies.subarray(i * n, i * n + Math.max(0, n - i)));
}

/** For each length from 1 to `longest`, how many windows match the window at each start time, itself included. */
export function matchesByWindow(
  values: Float64Array,
  tolerance: number,
  longest: number,
  order: Int32Array = sortOrder(values),
): Int32Array[] {
  return tally(values, tolerance, longest, order, false).map((counts) => counts.slice());
}

/** For each length from 1 to `longest`, the number of unordered pairs of different windows that match. */
export function matchingPairs(
  values: Float64Array,
  tolerance: number,
  longest: number,
  order: Int32Array = sortOrder(values),
): number[] {
  return tally(values, tolerance, longest, order, true).map((counts) => {
    let total = 0;
    for (let t = 0; t < counts.length; t++) total += counts[t];
    return (total - counts.length) / 2;
  });
}
