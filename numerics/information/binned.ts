/** Mutual information from a two-way table of counts. */
import { wholeNumberTable } from "./whole-number-table.js";

/** The bin of each sample, and the number of samples in each bin. */
export interface Binned {
  readonly bins: Int32Array;
  readonly totals: Int32Array;
}

export function withTotals(bins: Int32Array, binCount: number): Binned {
  const totals = new Int32Array(binCount);
  for (let t = 0; t < bins.length; t++) totals[bins[t]]++;
  return { bins, totals };
}

/** What a count adds to n times a negative entropy, its share of the Miller–Madow correction included. */
function weightOf(count: number): number {
  return count === 0 ? 0 : count * Math.log(count) - 0.5;
}

const weightTable = wholeNumberTable(weightOf);
const weightStepTable = wholeNumberTable((count) => weightOf(count + 1) - weightOf(count));

let scratch = new Int32Array(0);

/**
 * The information, in nats, between `first` and `second` read `lag` samples later; they have one length and one number
 * of bins. It has the Miller–Madow correction, so it can be negative.
 */
export function binnedInformation(first: Binned, second: Binned, lag: number): number {
  const n = first.bins.length - lag;
  if (n < 1) return NaN;
  const binCount = first.totals.length;
  const cellCount = binCount * binCount;
  if (scratch.length < cellCount) scratch = new Int32Array(cellCount);
  const weights = weightTable(n);
  const rows = marginWeight(first, n, n + lag, weights);
  const columns = marginWeight(second, 0, lag, weights);
  // A side that lies in one bin tells exactly nothing; rounding would hide that.
  if (rows === weights[n] || columns === weights[n]) return 0;
  scratch.fill(0, 0, cellCount);
  const cells = jointWeight(first.bins, second.bins, lag, binCount, scratch, weightStepTable(n));
  return (cells - rows - columns + weights[n]) / n;
}

/** The weight of the bins without the samples from `start` up to `end`. */
function marginWeight({ bins, totals }: Binned, start: number, end: number, weights: Float64Array): number {
  const dropped = scratch.fill(0, 0, totals.length);
  for (let t = start; t < end; t++) dropped[bins[t]]++;
  let weight = 0;
  for (let bin = 0; bin < totals.length; bin++) weight += weights[totals[bin] - dropped[bin]];
  return weight;
}

/** The weight is added up as the table fills, which spares a pass over its mostly empty cells. */
function jointWeight(
  first: Int32Array,
  second: Int32Array,
  lag: number,
  binCount: number,
  table: Int32Array,
  steps: Float64Array,
): number {
  let weight = 0;
  for (let t = 0, later = lag; later < second.length; t++, later++) {
    const cell = (Math.imul(first[t], binCount) + second[later]) | 0;
    const count = table[cell];
    table[cell] = count + 1;
    weight += steps[count];
  }
  return weight;
}
