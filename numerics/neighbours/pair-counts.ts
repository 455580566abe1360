import { tabulate } from "../vectors.js";
import { Kernel } from "../wasm/kernel.js";

const kernel = new Kernel<{
  setPairs(n: number, delay: number, dimension: number, firstCounted: number, window: number): void;
  setMemory(ranks: number, intervals: number, indices: number, tables: number): void;
  findIntervals(ascending: number, radius: number, slot: number): number;
  buildTable(table: number, members: number, size: number, keys: number): void;
  countBlock(
    members: number,
    size: number,
    first: number,
    end: number,
    radii: number,
    weight: number,
    counts: number,
  ): void;
}>("pair-counts");

const BLOCK = 512;
const TABLE_BYTES = (BLOCK + 1) * (BLOCK / 8);
const RADII_AT_ONCE = 8;
const CACHE_LINE = 64;

export interface PairSettings {
  readonly delay: number;
  /** The largest dimension, at most 32. It decides which positions start a vector, for the lower dimensions too. */
  readonly dimension: number;
  /** The lowest dimension to count in. */
  readonly firstCounted: number;
  /** Pairs are more than this many samples apart. */
  readonly window: number;
  /** 1 at the positions of the vectors to count among; all of them by default. */
  readonly included?: Uint8Array;
}

/**
 * For each dimension from `firstCounted` and each of the descending radii, the number of unordered pairs of delay
 * vectors whose largest coordinate difference is at most the radius. `order` puts the values in ascending order.
 */
export function countClosePairs(
  values: Float64Array,
  order: Int32Array,
  radii: Float64Array,
  { delay, dimension, firstCounted, window, included }: PairSettings,
): Float64Array[] {
  const n = values.length;
  const { setPairs, setMemory, findIntervals, buildTable, countBlock } = kernel.functions;
  const { ascending, ranks, times, starts, intervals, indices, tables, counts } = kernel.allocate({
    ascending: [Float64Array, n],
    ranks: [Int32Array, n],
    times: [Int32Array, n],
    starts: [Int32Array, n],
    intervals: [Uint8Array, CACHE_LINE * (n + 1)],
    indices: [Int32Array, 2 * ((n >> 5) + 1) * (dimension + 1)],
    tables: [Uint8Array, TABLE_BYTES * (dimension + 1) + CACHE_LINE],
    counts: [Float64Array, (radii.length + 1) * dimension],
  });
  setPairs(n, Math.min(delay, n), dimension, firstCounted, Math.min(window, n));
  setMemory(ranks.byteOffset, intervals.byteOffset, indices.byteOffset, tables.byteOffset);
  const fitting = n - (dimension - 1) * delay;
  let vectors = 0;
  for (let rank = 0; rank < n; rank++) {
    ascending[rank] = values[order[rank]];
    ranks[order[rank]] = rank;
    times[rank] = rank;
    if (order[rank] < fitting && included?.[order[rank]] !== 0) starts[vectors++] = order[rank];
  }
  // Radii that hold the same pairs of samples, as many do in quantised data, share one row of the counts.
  const rowOf = new Int32Array(radii.length).fill(radii.length);
  for (let next = 0, rows = 0, lastApart = -1; next < radii.length; ) {
    const firstRow = rows;
    for (; next < radii.length && rows - firstRow < RADII_AT_ONCE; rowOf[next++] = rows - 1) {
      const apart = findIntervals(ascending.byteOffset, radii[next], rows - firstRow);
      if (apart !== lastApart) rows++;
      lastApart = apart;
    }
    if (rows === firstRow) break;
    const totals = counts.byteOffset + 8 * firstRow * dimension;
    for (let start = 0; start < vectors; start += BLOCK) {
      const size = Math.min(BLOCK, vectors - start);
      const members = starts.byteOffset + 4 * start;
      buildTable(0, members, size, times.byteOffset);
      for (let axis = 0; axis < dimension; axis++)
        buildTable(axis + 1, members, size, ranks.byteOffset + 4 * axis * delay);
      // A pair within the block is met from both its ends, and a pair with a later block from one.
      countBlock(members, size, 0, size, rows - firstRow, 0.5, totals);
      countBlock(members, size, size, vectors - start, rows - firstRow, 1, totals);
    }
    // Smaller radii hold no pair if this one holds none. They keep the last row, which stays 0.
    if (counts[(rows - 1) * dimension + firstCounted - 1] === 0) break;
  }
  return Array.from({ length: dimension - firstCounted + 1 }, (_, i) =>
    tabulate(radii.length, (k) => counts[rowOf[k] * dimension + firstCounted - 1 + i]),
  );
}
