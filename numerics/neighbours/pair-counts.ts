import { Kernel } from "../wasm/kernel.js";

const kernel = new Kernel<{
  findIntervals(ascending: number, n: number, radius: number, slot: number, intervals: number): void;
  buildTable(members: number, size: number, ranks: number, n: number, index: number, table: number): void;
  countBlock(
    settings: number,
    queries: number,
    queryCount: number,
    size: number,
    weight: number,
    ranks: number,
    intervals: number,
    indices: number,
    tables: number,
    counts: number,
  ): void;
}>("pair-counts");

const BLOCK = 512;
const TABLE_BYTES = (BLOCK + 1) * (BLOCK / 8);
const RADII_AT_ONCE = 8;

export interface PairSettings {
  readonly delay: number;
  /** The largest dimension. It decides which positions start a vector, for the lower dimensions too. */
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
  const { findIntervals, buildTable, countBlock } = kernel.functions;
  const { settings, ascending, ranks, times, starts, intervals, indices, tables, counts } = kernel.allocate({
    settings: [Int32Array, 6],
    ascending: [Float64Array, n],
    ranks: [Int32Array, n],
    times: [Int32Array, n],
    starts: [Int32Array, n],
    intervals: [Int32Array, 2 * RADII_AT_ONCE * n],
    indices: [Uint8Array, 2 * (n + 1) * (dimension + 1)],
    tables: [Uint8Array, TABLE_BYTES * (dimension + 1)],
    counts: [Float64Array, radii.length * dimension],
  });
  const fitting = n - (dimension - 1) * delay;
  let vectors = 0;
  for (let rank = 0; rank < n; rank++) {
    ascending[rank] = values[order[rank]];
    ranks[order[rank]] = rank;
    times[rank] = rank;
    if (order[rank] < fitting && included?.[order[rank]] !== 0) starts[vectors++] = order[rank];
  }
  for (let first = 0; first < radii.length; first += RADII_AT_ONCE) {
    const batch = radii.subarray(first, first + RADII_AT_ONCE);
    settings.set([n, Math.min(delay, n), dimension, firstCounted, Math.min(window, n), batch.length]);
    for (const [slot, radius] of batch.entries()) {
      findIntervals(ascending.byteOffset, n, radius, slot, intervals.byteOffset);
    }
    const shared = [ranks.byteOffset, intervals.byteOffset, indices.byteOffset, tables.byteOffset] as const;
    const totals = counts.byteOffset + 8 * first * dimension;
    for (let start = 0; start < vectors; start += BLOCK) {
      const size = Math.min(BLOCK, vectors - start);
      const members = starts.byteOffset + 4 * start;
      for (let table = 0; table <= dimension; table++) {
        const keys = table === 0 ? times.byteOffset : ranks.byteOffset + 4 * (table - 1) * delay;
        const index = indices.byteOffset + 2 * (n + 1) * table;
        buildTable(members, size, keys, n, index, tables.byteOffset + TABLE_BYTES * table);
      }
      // A pair within the block is met from both its ends, and a pair with a later block from one.
      countBlock(settings.byteOffset, members, size, size, 1, ...shared, totals);
      countBlock(settings.byteOffset, members + 4 * size, vectors - start - size, size, 2, ...shared, totals);
    }
    // Smaller radii hold no pair if this one holds none.
    if (counts[(first + batch.length - 1) * dimension + firstCounted - 1] === 0) break;
  }
  return Array.from({ length: dimension - firstCounted + 1 }, (_, i) =>
    radii.map((_, k) => counts[k * dimension + firstCounted - 1 + i] / 2),
  );
}
