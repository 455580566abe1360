/** The recurrence plot that NL_RQA and NL_RecurrenceTimes share. */
import { intermediate } from "../../core/series.js";
import { DistanceRows } from "../../numerics/neighbours/distance-rows.js";
import { type PlotTally, tallyRecurrencePlot } from "../../numerics/neighbours/recurrence-plot.js";
import { selectInPlace } from "../../numerics/order.js";
import { RandomStream } from "../../numerics/random.js";
import { definedIf } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";
import { type Embedding, vectorCount } from "../shared/embedding.js";
import { quantileByRank } from "./ranked-quantile.js";

const RADIUS_SAMPLE = 500;
export const DEFAULT_SEGMENTS = 4;

export interface Recurrences extends PlotTally {
  /** The number of delay vectors. */
  readonly count: number;
  /** Recurrences are more than this many samples apart. */
  readonly window: number;
}

/** The squared distances between random delay vectors, each pair once. */
function sampledDistances(values: Float64Array, embedding: Embedding): Float64Array {
  const { delay, dimension } = embedding;
  const count = vectorCount(values.length, embedding);
  const size = Math.min(RADIUS_SAMPLE, count);
  const sample = new RandomStream().sample(count, size);
  // Laid out one coordinate after another, the sample is the delay vectors of a series at the delay `size`.
  const coordinates = tabulate(size * dimension, (at) => values[sample[at % size] + Math.floor(at / size) * delay]);
  const rows = new DistanceRows(coordinates, size, dimension);
  const squared = new Float64Array((size * (size - 1)) / 2);
  for (let i = 1; i < size; i++) {
    rows.measureSquared(i);
    squared.set(rows.row.subarray(0, i), (i * (i - 1)) / 2);
  }
  return squared;
}

/** The largest squared distance whose rounded root is within the quantile of a sample of the distances. */
function squaredRadius(values: Float64Array, embedding: Embedding, rate: number): number {
  const squared = sampledDistances(values, embedding);
  const radius = quantileByRank(squared.length, rate, (rank) => Math.sqrt(selectInPlace(squared, rank)));
  definedIf(radius > 0 && radius < Infinity, "the recurrence radius is 0");
  const bound = Float64Array.of(radius * radius);
  const bits = new BigInt64Array(bound.buffer);
  while (Math.sqrt(bound[0]) <= radius) bits[0]++;
  while (Math.sqrt(bound[0]) > radius) bits[0]--;
  return bound[0];
}

/** The radius is the quantile `rate` of the distances among 500 random delay vectors. Short segments are left out. */
export const recurrences = intermediate(
  (series, delay: number, dimension: number, windowShare: number, rate: number, segments: number): Recurrences => {
    const count = vectorCount(series.length, { delay, dimension });
    definedIf(count >= 50, "there are fewer than 50 delay vectors");
    const window = Math.round(windowShare * count);
    const bound = squaredRadius(series.values, { delay, dimension }, rate);
    const usable = Math.floor(count / segments) >= Math.max(50, 4 * window);
    const settings = { delay, dimension, window, bound, segments: usable ? segments : 0 };
    return { count, window, ...tallyRecurrencePlot(series.values, settings) };
  },
);
