import { Kernel } from "../wasm/kernel.js";

const kernel = new Kernel<{
  measure(values: number, dimension: number, i: number, count: number, row: number, sums: number): void;
  bin(row: number, count: number, powers: number, radii: number, last: number, bins: number): void;
}>("distance-bins");

/**
 * Sums of a target that goes with each stretch of consecutive samples, over shells of Euclidean distance around one
 * stretch at a time. It is valid until the next one is made.
 */
export class DistanceBins {
  /** The evenly spaced outer radii of the shells. Set them before `fill`. */
  readonly radii: Float64Array;
  private readonly arrays: Record<"values" | "row" | "powers" | "bins" | "sums", Float64Array>;
  private readonly binCounts: Int32Array;
  private readonly dimension: number;
  private readonly count: number;

  /** Stretch i starts at `values[i]`, and has the target `targets[i]`. */
  constructor(values: Float64Array, dimension: number, targets: Float64Array, shells: number) {
    const arrays = kernel.allocate({
      values: [Float64Array, values.length + 8],
      row: [Float64Array, targets.length + 8],
      powers: [Float64Array, 2 * targets.length],
      radii: [Float64Array, shells],
      bins: [Float64Array, 4 * (shells + 1)],
      sums: [Float64Array, 2],
    });
    arrays.values.set(values);
    for (let i = 0; i < targets.length; i++) {
      arrays.powers[2 * i] = targets[i];
      arrays.powers[2 * i + 1] = targets[i] * targets[i];
    }
    this.arrays = arrays;
    this.radii = arrays.radii;
    this.binCounts = new Int32Array(arrays.bins.buffer, arrays.bins.byteOffset, 8 * shells);
    this.dimension = dimension;
    this.count = targets.length;
  }

  /** Measures from stretch i to them all, and gives the sum of the distances and of their squares. */
  measure(i: number): { total: number; squares: number } {
    const { values, row, sums } = this.arrays;
    kernel.functions.measure(values.byteOffset, this.dimension, i, this.count, row.byteOffset, sums.byteOffset);
    return { total: sums[0], squares: sums[1] };
  }

  /** Sorts the stretches into shells by the distances last measured, leaving out one (none if negative). */
  fill(omitted: number): void {
    const { row, powers, bins } = this.arrays;
    if (omitted >= 0) row[omitted] = Infinity;
    bins.fill(0);
    const { radii, count } = this;
    kernel.functions.bin(row.byteOffset, count, powers.byteOffset, radii.byteOffset, radii.length - 1, bins.byteOffset);
  }

  members(shell: number): number {
    return this.binCounts[8 * shell + 4];
  }

  targetSum(shell: number): number {
    return this.arrays.bins[4 * shell];
  }

  targetSquares(shell: number): number {
    return this.arrays.bins[4 * shell + 1];
  }
}
