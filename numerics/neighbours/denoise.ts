import { sortOrder } from "../order.js";
import { Kernel } from "../wasm/kernel.js";

/** The kernel reads this many points at a time. */
const BLOCK = 8;

const kernel = new Kernel<{
  addNeighbours(
    columns: number,
    stride: number,
    count: number,
    dimension: number,
    radius: number,
    rows: number,
    totals: number,
    width: number,
    list: number,
  ): void;
}>("denoise");

export interface Denoised {
  readonly values: Float64Array;
  /** For the delay vector that starts at each sample, itself included; 1 where none starts. */
  readonly neighbourCounts: Float64Array;
}

/** For the delay vectors that start at `starts`: rows of their neighbours' coordinate sums, each followed by a count. */
function neighbourTotals(
  values: Float64Array,
  starts: Int32Array,
  dimension: number,
  delay: number,
  radius: number,
): Float64Array {
  const count = starts.length;
  const stride = count + BLOCK;
  const width = 2 * Math.ceil((dimension + 1) / 2);
  const { columns, rows, totals, list } = kernel.allocate({
    columns: [Float64Array, stride * dimension],
    rows: [Float64Array, count * width],
    totals: [Float64Array, count * width],
    list: [Int32Array, count],
  });
  for (let i = 0; i < count; i++) {
    for (let axis = 0; axis < dimension; axis++) {
      rows[i * width + axis] = columns[axis * stride + i] = values[starts[i] + axis * delay];
    }
    rows[i * width + dimension] = 1;
  }
  totals.set(rows);
  const { addNeighbours } = kernel.functions;
  addNeighbours(
    columns.byteOffset,
    stride,
    count,
    dimension,
    radius,
    rows.byteOffset,
    totals.byteOffset,
    width,
    list.byteOffset,
  );
  return totals;
}

/**
 * One pass of Schreiber's (1993) noise reduction. Each delay vector moves to the mean of those within the radius in the
 * maximum norm, and each sample to the mean of its new values in the vectors that hold it.
 */
export function denoiseOnce(values: Float64Array, dimension: number, delay: number, radius: number): Denoised {
  const starts = sortOrder(values.subarray(0, values.length - (dimension - 1) * delay));
  const totals = neighbourTotals(values, starts, dimension, delay, radius);
  const width = totals.length / starts.length;
  const corrected = new Float64Array(values.length);
  const holders = new Int32Array(values.length);
  const neighbourCounts = new Float64Array(values.length).fill(1);
  for (let i = 0; i < starts.length; i++) {
    const neighbours = totals[i * width + dimension];
    neighbourCounts[starts[i]] = neighbours;
    for (let axis = 0, t = starts[i]; axis < dimension; axis++, t += delay) {
      corrected[t] += totals[i * width + axis] / neighbours;
      holders[t]++;
    }
  }
  for (let t = 0; t < corrected.length; t++) corrected[t] /= holders[t];
  return { values: corrected, neighbourCounts };
}
