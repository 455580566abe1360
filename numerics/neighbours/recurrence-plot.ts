import { tabulate } from "../vectors.js";
import { Kernel } from "../wasm/kernel.js";

const kernel = new Kernel<{
  setVectors(values: number, delay: number, dimension: number, count: number): void;
  setTallies(columns: number, offsets: number, diagonals: number, verticals: number, times: number): void;
  addRow(row: number, from: number, bound: number, start: number, end: number, segmentTimes: number): void;
}>("recurrence-plot");

export interface PlotSettings {
  readonly delay: number;
  readonly dimension: number;
  /** Recurrences are more than this many samples apart. */
  readonly window: number;
  /** The largest squared Euclidean distance that is a recurrence. */
  readonly bound: number;
  /** How many equal, consecutive segments of the vectors get gaps of their own; the remainder is dropped. */
  readonly segments: number;
}

export interface PlotTally {
  /** By length, how many diagonal lines above the main one are at least that long. */
  readonly diagonals: Float64Array;
  /** By length, how many vertical lines are at least that long. */
  readonly verticals: Float64Array;
  /** By length, how many gaps there are between successive recurrences of a vector. */
  readonly times: Float64Array;
  /** The same for the pairs that lie wholly in each segment. */
  readonly segmentTimes: readonly Float64Array[];
}

/** Counters of 64 bits, from their two halves. */
function counters(halves: Int32Array, first: number, length: number): Float64Array {
  return tabulate(length, (i) => (halves[2 * (first + i)] >>> 0) + 2 ** 32 * halves[2 * (first + i) + 1]);
}

/** One pass over the recurrence plot of the delay vectors, in memory that grows only with its side. */
export function tallyRecurrencePlot(series: Float64Array, settings: PlotSettings): PlotTally {
  const { delay, dimension, window, bound, segments } = settings;
  const count = series.length - (dimension - 1) * delay;
  const segmentLength = segments === 0 ? 0 : Math.floor(count / segments);
  const { setVectors, setTallies, addRow } = kernel.functions;
  const { values, columns, offsets, diagonals, verticals, times, segmentTimes } = kernel.allocate({
    values: [Float64Array, series.length + 8],
    columns: [Int32Array, 2 * count],
    offsets: [Int32Array, 2 * count],
    diagonals: [Int32Array, 2 * (count + 1)],
    verticals: [Int32Array, 2 * (count + 1)],
    times: [Int32Array, 4 * count],
    segmentTimes: [Int32Array, 2 * count],
  });
  values.set(series);
  // A first recurrence has no gap. From this row it gets one of at least `count`, which is cut off afterwards.
  columns.fill(-count);
  offsets.fill(-count - 1);
  setVectors(values.byteOffset, Math.min(delay, series.length), dimension, count);
  setTallies(columns.byteOffset, offsets.byteOffset, diagonals.byteOffset, verticals.byteOffset, times.byteOffset);
  for (let row = 0; row + window + 1 < count; row++) {
    const inSegment = row < segments * segmentLength;
    const start = inSegment ? row - (row % segmentLength) : 0;
    const end = inSegment ? start + segmentLength : 0;
    addRow(row, row + window + 1, bound, start, end, segmentTimes.byteOffset + 8 * start);
  }
  return {
    diagonals: counters(diagonals, 0, count + 1),
    verticals: counters(verticals, 0, count + 1),
    times: counters(times, 0, count),
    segmentTimes: Array.from({ length: segments }, (_, i) => counters(segmentTimes, i * segmentLength, segmentLength)),
  };
}
