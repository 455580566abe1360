/**
 * Functional pruning (Rigaill 2015) for changes of variance. A last segment that starts at i and ends at t costs
 * before(i) + min over the precision θ of θ·(S(t) − S(i)) − (t − i)·(1 + log θ), with S the running sum of squares.
 * Which of two starts is cheaper at a given θ does not depend on t, so only those on the lower envelope are kept.
 */
import { Kernel } from "../wasm/kernel.js";

const DOUBLES_PER_PIECE = 6;

const kernel = new Kernel<{
  envelopeCosts(
    sums: number,
    before: number,
    usableFrom: number,
    count: number,
    firstStart: number,
    lowestPrecision: number,
    highestPrecision: number,
    records: number,
    capacity: number,
    costs: number,
  ): number;
}>("variance-envelope");

export interface Segments {
  /** The running sums of squares, from 0. */
  readonly sums: Float64Array;
  /** For each start, the first end that it may serve: a later one, and never earlier for a later start. */
  readonly usableFrom: Int32Array;
  /** Bounds on the mean square of every usable segment. */
  readonly leastVariance: number;
  readonly greatestVariance: number;
}

/** For each end, the least of before(start) + n·log(mean square) over the usable starts from `firstStart` on; or ∞. */
export function envelopeCosts(segments: Segments, before: Float64Array, firstStart: number): Float64Array {
  const count = before.length;
  for (let capacity = 128; ; capacity *= 4) {
    const memory = kernel.allocate({
      sums: [Float64Array, count],
      before: [Float64Array, count],
      usableFrom: [Int32Array, count],
      records: [Float64Array, DOUBLES_PER_PIECE * (2 * capacity + 3)],
      costs: [Float64Array, count],
    });
    memory.sums.set(segments.sums);
    memory.before.set(before);
    memory.usableFrom.set(segments.usableFrom);
    const hadRoom = kernel.functions.envelopeCosts(
      memory.sums.byteOffset,
      memory.before.byteOffset,
      memory.usableFrom.byteOffset,
      count,
      firstStart,
      1 / segments.greatestVariance,
      1 / segments.leastVariance,
      memory.records.byteOffset,
      capacity,
      memory.costs.byteOffset,
    );
    if (hadRoom) return memory.costs.slice();
  }
}
