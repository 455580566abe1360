/**
 * Counting the windows of up to 32 finite values that differ by less than a tolerance at every position, for sample
 * entropy and approximate entropy. Pairs are handled as bits, over a hundred at a time, however many of them match.
 */
import { sortOrder } from "./order.js";
import { Kernel } from "./wasm/kernel.js";

type Pass = (...addressesAndSizes: number[]) => void;
const kernel = new Kernel<Record<"findBands" | "tallyMatches" | "totalMatches", Pass>>("window-matches");

interface Workspace {
  /** The leading arguments of both counts: the ranks, the bands, the sizes, and two tables of rows. */
  readonly shared: number[];
  /** The values that are close to one value have consecutive ranks, from its low to just before its high. */
  readonly lows: Int32Array;
  readonly highs: Int32Array;
  readonly later: Int32Array;
  readonly tallies: Int32Array;
  readonly totals: Float64Array;
}

function prepare(
  values: Float64Array,
  tolerance: number,
  longest: number,
  order: Int32Array,
  tallyCount: number,
): Workspace {
  const n = values.length;
  const memory = kernel.allocate({
    values: [Float64Array, n],
    order: [Int32Array, n],
    ascending: [Float64Array, n + 1],
    ranks: [Int32Array, n],
    lows: [Int32Array, n + 1],
    highs: [Int32Array, n],
    byRank: [Int32Array, 4 * (n + 1)],
    rows: [Int32Array, 4 * (n + 1)],
    later: [Int32Array, 8],
    tallies: [Int32Array, tallyCount],
    totals: [Float64Array, longest + 1],
  });
  memory.values.set(values);
  memory.order.set(order);
  const { ranks, lows, highs, byRank, rows, later, tallies, totals } = memory;
  const bands = [ranks.byteOffset, lows.byteOffset, highs.byteOffset];
  kernel.functions.findBands(
    memory.values.byteOffset,
    memory.order.byteOffset,
    n,
    tolerance,
    memory.ascending.byteOffset,
    ...bands,
  );
  return { shared: [...bands, n, longest, byRank.byteOffset, rows.byteOffset], lows, highs, later, tallies, totals };
}

/** For each length from 1 to `longest`, how many windows match the window at each start time, itself included. */
export function matchesByWindow(
  values: Float64Array,
  tolerance: number,
  longest: number,
  order: Int32Array = sortOrder(values),
): Int32Array[] {
  const n = values.length;
  const { shared, lows, highs, tallies } = prepare(values, tolerance, longest, order, longest * n);
  for (let t = 0; t < n; t++) tallies[t] = highs[t] - lows[t];
  kernel.functions.tallyMatches(...shared, tallies.byteOffset);
  return Array.from({ length: longest }, (_, i) => tallies.slice(i * n, i * n + Math.max(0, n - i)));
}

/** For each length from 1 to `longest`, the number of unordered pairs of different windows that match. */
export function matchingPairs(
  values: Float64Array,
  tolerance: number,
  longest: number,
  order: Int32Array = sortOrder(values),
): number[] {
  const n = values.length;
  const { shared, lows, highs, later, totals } = prepare(values, tolerance, longest, order, 0);
  let close = 0;
  for (let t = 0; t < n; t++) close += highs[t] - lows[t];
  totals[0] = close;
  kernel.functions.totalMatches(...shared, later.byteOffset, totals.byteOffset);
  const pairs: number[] = [];
  for (let i = 0; i < longest; i++) pairs.push((totals[i] - Math.max(0, n - i)) / 2);
  return pairs;
}
