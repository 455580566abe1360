import { Kernel } from "../wasm/kernel.js";

type RowFunction = (
  values: number,
  delay: number,
  dimension: number,
  i: number,
  from: number,
  to: number,
  row: number,
) => void;

const kernel = new Kernel<{
  squaredRow: RowFunction;
  maximumRow: RowFunction;
  positionsWithin(row: number, from: number, to: number, bound: number, positions: number): number;
  selectSmallest(distances: number, count: number, k: number): number;
  kthSmallest(
    row: number,
    from: number,
    to: number,
    skipFrom: number,
    skipTo: number,
    k: number,
    guess: number,
    kept: number,
  ): number;
}>("distance-rows");

/** The kernel reads and writes whole groups of entries. */
const OVERRUN = 64;

/**
 * The distances from one delay vector at a time to all the others.
 * It is valid until the next one is made.
 */
export class DistanceRows {
  /** The number of delay vectors. */
  readonly count: number;
  /** The distances last measured, by position. */
  readonly row: Float64Array;
  /** What `listWithin` found. */
  readonly positions: Int32Array;
  /** Starts with the k smallest distances, in no order, after `kthSmallest`. */
  readonly smallest: Float64Array;
  private readonly functions = kernel.functions;
  private readonly valuesAt: number;
  private readonly rowAt: number;
  private readonly smallestAt: number;
  private readonly delay: number;
  private readonly dimension: number;

  constructor(values: Float64Array, delay: number, dimension: number) {
    this.count = values.length - (dimension - 1) * delay;
    this.delay = Math.min(delay, values.length);
    this.dimension = dimension;
    const arrays = kernel.allocate({
      values: [Float64Array, values.length + OVERRUN],
      row: [Float64Array, this.count + OVERRUN],
      smallest: [Float64Array, this.count],
      positions: [Int32Array, this.count],
    });
    arrays.values.set(values);
    this.row = arrays.row;
    this.smallest = arrays.smallest;
    this.positions = arrays.positions;
    this.valuesAt = arrays.values.byteOffset;
    this.rowAt = arrays.row.byteOffset;
    this.smallestAt = arrays.smallest.byteOffset;
  }

  /** Measures squared Euclidean distances, added in coordinate order, from vector i. */
  measureSquared(i: number): void {
    this.functions.squaredRow(this.valuesAt, this.delay, this.dimension, i, 0, this.count, this.rowAt);
  }

  /** Measures the largest coordinate differences from vector i. */
  measureMaximum(i: number): void {
    this.functions.maximumRow(this.valuesAt, this.delay, this.dimension, i, 0, this.count, this.rowAt);
  }

  /** Lists in `positions`, ascending, those in from … to − 1 that are at most `bound` away. Returns their number. */
  listWithin(bound: number, from: number, to: number): number {
    return this.functions.positionsWithin(this.rowAt, from, to, bound, this.positions.byteOffset);
  }

  /**
   * The k-th smallest distance at positions from … to − 1 without skipFrom … skipTo (none if skipTo is skipFrom − 1);
   * NaN if there are too few. The guess affects only speed, and is best a little above the answer.
   */
  kthSmallest(k: number, guess: number, from: number, to: number, skipFrom = 0, skipTo = -1): number {
    return this.functions.kthSmallest(this.rowAt, from, to, skipFrom, skipTo, k, guess, this.smallestAt);
  }

  /** The k-th smallest of the first `among` entries of `smallest`, which then starts with the k smallest. */
  narrow(k: number, among: number): number {
    return this.functions.selectSmallest(this.smallestAt, among, k);
  }
}
