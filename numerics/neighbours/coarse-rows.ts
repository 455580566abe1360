import { max, min } from "../summaries.js";
import { Kernel } from "../wasm/kernel.js";

const kernel = new Kernel<{
  setStretches(values: number, cells: number, row: number, count: number, dimension: number): void;
  setLists(candidates: number, positions: number, exact: number, room: number): void;
  measure(i: number): void;
  kthSmallest(k: number, guess: number, from: number, to: number, skipFrom: number, skipTo: number): number;
  narrow(k: number): number;
}>("coarse-rows");

const CELLS = 32_766;
/** The kernel reads and writes whole groups of entries. */
const OVERRUN = 64;

/**
 * The same exact order statistics as `DistanceRows` gives for delay 1 in the maximum norm, several times faster. But
 * it gives up, with NaN, where so many distances are too alike for its 15-bit filter that it would be slower.
 * It is valid until the next one is made.
 */
export class CoarseRows {
  private readonly functions = kernel.functions;
  private readonly cellsPerUnit: number;

  constructor(series: Float64Array, dimension: number) {
    const mostExact = 24 + (series.length >> 6);
    const { values, cellBytes, row, candidates, positions, exact } = kernel.allocate({
      values: [Float64Array, series.length],
      cellBytes: [Uint8Array, 2 * (series.length + OVERRUN)],
      row: [Uint8Array, 2 * (series.length + OVERRUN)],
      candidates: [Uint8Array, 2 * (series.length + OVERRUN)],
      positions: [Int32Array, series.length],
      exact: [Float64Array, mostExact],
    });
    const least = min(series);
    // A hair under a whole number of cells, so that rounding cannot carry the largest value into one more.
    this.cellsPerUnit = (CELLS - 0.5) / (max(series) - least || 1);
    values.set(series);
    const cells = new Int16Array(cellBytes.buffer, cellBytes.byteOffset, series.length);
    for (let i = 0; i < series.length; i++) cells[i] = (series[i] - least) * this.cellsPerUnit;
    const count = series.length - dimension + 1;
    this.functions.setStretches(values.byteOffset, cells.byteOffset, row.byteOffset, count, dimension);
    this.functions.setLists(candidates.byteOffset, positions.byteOffset, exact.byteOffset, mostExact);
  }

  measureMaximum(i: number): void {
    this.functions.measure(i);
  }

  kthSmallest(k: number, guess: number, from: number, to: number, skipFrom = 0, skipTo = -1): number {
    const cells = Math.min(guess * this.cellsPerUnit, CELLS);
    return this.functions.kthSmallest(k, cells, from, to, skipFrom, skipTo);
  }

  /** A lower rank among the same positions as the call before. */
  narrow(k: number): number {
    return this.functions.narrow(k);
  }
}
