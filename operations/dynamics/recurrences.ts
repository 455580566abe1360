/** One pass over the recurrence plot, in memory that grows only with its side. */
import { intermediate } from "../../core/series.js";
import { DistanceRows } from "../../numerics/neighbours/distance-rows.js";
import { delayVectors, squaredDistance } from "../../numerics/neighbours/points.js";
import { selectInPlace } from "../../numerics/order.js";
import { RandomStream } from "../../numerics/random.js";
import { definedIf } from "../../numerics/undefined.js";
import { type Embedding, vectorCount } from "../shared/embedding.js";
import { quantileByRank } from "./ranked-quantile.js";

const RADIUS_SAMPLE = 500;
export const DEFAULT_SEGMENTS = 4;

export interface Recurrences {
  /** The number of delay vectors. */
  readonly count: number;
  /** Recurrences are more than this many samples apart. */
  readonly window: number;
  /** By length, how many diagonal lines above the main one are at least that long. */
  readonly diagonals: Float64Array;
  /** By length, how many vertical lines are at least that long. */
  readonly verticals: Float64Array;
  /** By length, how many gaps there are between successive recurrences of a vector. */
  readonly times: Float64Array;
  /** The same within each segment; none if the segments are too short. */
  readonly segmentTimes: readonly Float64Array[];
}

/** The largest squared distance whose rounded root is within the quantile of a sample of the distances. */
function squaredRadius(values: Float64Array, { delay, dimension }: Embedding, rate: number): number {
  const points = delayVectors(values, delay, dimension);
  const sample = new RandomStream().sample(points.count, Math.min(RADIUS_SAMPLE, points.count));
  const squared = new Float64Array((sample.length * (sample.length - 1)) / 2);
  for (let i = 1, at = 0; i < sample.length; i++) {
    for (let j = 0; j < i; j++) squared[at++] = squaredDistance(points, sample[i], sample[j]);
  }
  const radius = quantileByRank(squared.length, rate, (rank) => Math.sqrt(selectInPlace(squared, rank)));
  definedIf(radius > 0 && radius < Infinity, "the recurrence radius is 0");
  const bound = Float64Array.of(radius * radius);
  const bits = new BigInt64Array(bound.buffer);
  while (Math.sqrt(bound[0]) <= radius) bits[0]++;
  while (Math.sqrt(bound[0]) > radius) bits[0]--;
  return bound[0];
}

/** Follows lines and gaps as the plot's upper triangle arrives row by row. */
class RecurrenceTally implements Recurrences {
  readonly diagonals: Float64Array;
  readonly verticals: Float64Array;
  readonly times: Float64Array;
  readonly segmentTimes: Float64Array[];
  readonly #segmentLength: number;
  /** For each column and each diagonal, the row of its latest recurrence and the length of the line that ends there. */
  readonly #columns: Int32Array;
  readonly #offsets: Int32Array;

  constructor(
    readonly count: number,
    readonly window: number,
    segments: number,
  ) {
    this.diagonals = new Float64Array(count + 1);
    this.verticals = new Float64Array(count + 1);
    // A vector's first recurrence has no gap. Its stand-in is at least `count`, and is cut off afterwards.
    this.times = new Float64Array(2 * count + 1);
    this.#segmentLength = Math.floor(count / segments);
    const usable = this.#segmentLength >= Math.max(50, 4 * window);
    this.segmentTimes = Array.from({ length: usable ? segments : 0 }, () => new Float64Array(this.#segmentLength));
    this.#columns = new Int32Array(2 * count).fill(-count);
    this.#offsets = new Int32Array(2 * count).fill(-count);
  }

  /** Adds the recurrences of `row` with the first `found` of the ascending, later `partners`. */
  addRow(row: number, partners: Int32Array, found: number): void {
    this.#addToSegment(row, partners, found);
    const { diagonals, verticals, times } = this;
    const columns = this.#columns;
    const offsets = this.#offsets;
    // The plot is symmetric, so this row is also the rest of its own column.
    let ownLatest = columns[2 * row];
    let ownLine = 0;
    for (let at = 0; at < found; at++) {
      const partner = partners[at];
      const offset = 2 * (partner - row);
      const diagonal = (offsets[offset + 1] & -(offsets[offset] === row - 1)) + 1;
      offsets[offset] = row;
      offsets[offset + 1] = diagonal;
      diagonals[diagonal]++;

      const gap = row - columns[2 * partner];
      const vertical = (columns[2 * partner + 1] & -(gap === 1)) + 1;
      columns[2 * partner] = row;
      columns[2 * partner + 1] = vertical;
      verticals[vertical]++;
      times[gap]++;

      ownLine = (ownLine & -(partner - ownLatest === 1)) + 1;
      verticals[ownLine]++;
      times[partner - ownLatest]++;
      ownLatest = partner;
    }
  }

  #addToSegment(row: number, partners: Int32Array, found: number): void {
    const segment = Math.floor(row / this.#segmentLength);
    if (!(segment < this.segmentTimes.length)) return;
    const times = this.segmentTimes[segment];
    const columns = this.#columns;
    const start = segment * this.#segmentLength;
    const end = start + this.#segmentLength;
    let ownLatest = columns[2 * row];
    for (let at = 0; at < found && partners[at] < end; at++) {
      const latest = columns[2 * partners[at]];
      if (latest >= start) times[row - latest]++;
      if (ownLatest >= start) times[partners[at] - ownLatest]++;
      ownLatest = partners[at];
    }
  }
}

/** The radius is the quantile `rate` of the distances among 500 random delay vectors. */
export const recurrences = intermediate(
  (series, delay: number, dimension: number, windowShare: number, rate: number, segments: number): Recurrences => {
    const count = vectorCount(series.length, { delay, dimension });
    definedIf(count >= 50, "there are fewer than 50 delay vectors");
    const window = Math.round(windowShare * count);
    const bound = squaredRadius(series.values, { delay, dimension }, rate);
    const rows = new DistanceRows(series.values, delay, dimension);
    const tally = new RecurrenceTally(count, window, segments);
    for (let row = 0; row + window + 1 < count; row++) {
      rows.measureSquared(row, row + window + 1);
      tally.addRow(row, rows.positions, rows.listWithin(bound, row + window + 1, count));
    }
    const { diagonals, verticals, times, segmentTimes } = tally;
    return { count, window, diagonals, verticals, times: times.slice(0, count), segmentTimes };
  },
);
