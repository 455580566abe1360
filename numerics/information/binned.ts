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

/** An array that starts with `count` zeros, valid until the next call. */
function zeros(count: number): Int32Array {
  if (scratch.length < count) scratch = new Int32Array(count);
  return scratch.fill(0, 0, count);
}

/**
 * The information, in nats, between `first` and `second` read `lag` samples later; they have one length and one number
 * of bins. It has the Miller–Madow correction, so it can be negative.
 */
export function binnedInformation(first: Binned, second: Binned, lag: number): number {
  const n = first.bins.length - lag;
  if (n < 1) return NaN;
  const binCount = first.totals.length;
  const cells = jointWeight(first.bins, second.bins, lag, binCount, zeros(binCount * binCount), weightStepTable(n));
  return informationFrom(cells, first, second, lag);
}

/** The information of a sequence with itself at the lags 0, 1, …, quicker than `binnedInformation` if it is smooth. */
export function* informationByLag(binned: Binned): Generator<number, void> {
  const { bins, totals } = binned;
  const changes = binChanges(bins);
  if (changes.length > bins.length / 3) {
    for (let lag = 0; lag < bins.length; lag++) yield binnedInformation(binned, binned, lag);
    return;
  }
  const table = new Int32Array(totals.length * totals.length);
  const steps = weightStepTable(bins.length);
  let cells = jointWeight(bins, bins, 0, totals.length, table, steps);
  for (let lag = 0; lag < bins.length; lag++) {
    yield informationFrom(cells, binned, binned, lag);
    cells += advanceLag(bins, changes, lag, totals.length, table, steps);
  }
}

/** The times whose next sample lies in another bin, latest first. */
function binChanges(bins: Int32Array): Int32Array {
  const times = new Int32Array(bins.length);
  let count = 0;
  for (let t = bins.length - 2; t >= 0; t--) {
    times[count] = t;
    count += +(bins[t] !== bins[t + 1]);
  }
  return times.subarray(0, count);
}

/** Takes the table from `lag` to the next: the last pair leaves, and pairs move where the later sample changes bin. */
function advanceLag(
  bins: Int32Array,
  changes: Int32Array,
  lag: number,
  binCount: number,
  table: Int32Array,
  steps: Float64Array,
): number {
  const last = bins.length - 1;
  let gain = -steps[--table[bins[last - lag] * binCount + bins[last]]];
  for (let i = 0; i < changes.length && changes[i] >= lag; i++) {
    const later = changes[i];
    const row = Math.imul(bins[later - lag], binCount);
    gain += steps[table[row + bins[later + 1]]++] - steps[--table[row + bins[later]]];
  }
  return gain;
}

function informationFrom(cellWeight: number, first: Binned, second: Binned, lag: number): number {
  const n = first.bins.length - lag;
  const weights = weightTable(n);
  const rows = marginWeight(first, n, n + lag, weights);
  const columns = marginWeight(second, 0, lag, weights);
  // A side that lies in one bin tells exactly nothing; rounding would hide that.
  return rows === weights[n] || columns === weights[n] ? 0 : (cellWeight - rows - columns + weights[n]) / n;
}

/** The weight of the bins without the samples from `start` up to `end`. */
function marginWeight({ bins, totals }: Binned, start: number, end: number, weights: Float64Array): number {
  const dropped = zeros(totals.length);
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
