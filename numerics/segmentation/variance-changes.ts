/** The exact best divisions of a zero-mean signal into segments of constant variance (Lavielle 1999). */
import { sumOfSquares } from "../summaries.js";
import { FloorSearch } from "./floor-search.js";
import { envelopeCosts, type Segments } from "./variance-envelope.js";

/** No segment counts as quieter than this share of the signal's mean square. */
const FLOOR = 1e-10;

/** What every round of the search knows about the signal, scaled to a mean square of 1. */
interface Signal extends Segments {
  readonly shortest: number;
}

function segmentCost(sums: Float64Array, start: number, end: number): number {
  return (end - start) * Math.log(Math.max((sums[end] - sums[start]) / (end - start), FLOOR));
}

/** The greatest (sign 1) or least (−1) mean square of a segment that is long enough, by Dinkelbach's iteration. */
function extremeVariance(sums: Float64Array, shortest: number, sign: number): number {
  for (let level = 1; ; ) {
    let improved = level;
    for (let end = shortest, start = 0; end < sums.length; end++) {
      const newest = end - shortest;
      if (sign * (sums[newest] - sums[start] - level * (newest - start)) < 0) start = newest;
      const variance = (sums[end] - sums[start]) / (end - start);
      if (sign * (variance - improved) > 0) improved = variance;
    }
    if (improved === level) return level;
    level = improved;
  }
}

/** For each start, the first end from which its segment is long enough and stays above the floor. */
function firstOrdinaryEnds(sums: Float64Array, shortest: number): Int32Array {
  const lowestLater = new Float64Array(sums.length + 1).fill(Infinity);
  for (let t = sums.length - 1; t >= 0; t--) lowestLater[t] = Math.min(lowestLater[t + 1], sums[t] - FLOOR * t);
  const ends = new Int32Array(sums.length);
  for (let start = 0, end = 0; start < sums.length; start++) {
    end = Math.max(end, start + shortest);
    while (end < sums.length && lowestLater[end] < sums[start] - FLOOR * start) end++;
    ends[start] = end;
  }
  return ends;
}

function prepare(values: Float64Array, meanSquare: number, shortest: number): Signal {
  const sums = new Float64Array(values.length + 1);
  for (let t = 0; t < values.length; t++) sums[t + 1] = sums[t] + (values[t] * values[t]) / meanSquare;
  return {
    sums,
    shortest,
    usableFrom: firstOrdinaryEnds(sums, shortest),
    leastVariance: 0.999 * Math.max(FLOOR, extremeVariance(sums, shortest, -1)),
    greatestVariance: 1.001 * extremeVariance(sums, shortest, 1),
  };
}

/** From the least cost of each head of the signal in `segments` segments, that in one more. */
function withAnotherSegment(signal: Signal, before: Float64Array, segments: number): Float64Array {
  const { sums, shortest, usableFrom } = signal;
  const costs = envelopeCosts(signal, before, segments * shortest);
  // The envelope knows no floor, so the starts from `waiting` on stay out of it while they may still meet the floor.
  let nearFloor: FloorSearch | undefined;
  for (let waiting = segments * shortest, end = waiting + shortest; end < sums.length; end++) {
    while (usableFrom[waiting] <= end) waiting++;
    if (waiting > end - shortest) continue;
    nearFloor ??= new FloorSearch(sums, before, FLOOR);
    costs[end] = nearFloor.leastCost(waiting, end - shortest, end, costs[end]);
  }
  return costs;
}

/**
 * For 0 … `mostChanges` changes, the least total of n·log(mean square) over segments of n ≥ `shortest` values, with
 * mean squares relative to that of the whole signal, which must be positive. That many segments must fit.
 */
export function varianceChangeCosts(values: Float64Array, mostChanges: number, shortest: number): Float64Array {
  const n = values.length;
  const signal = prepare(values, sumOfSquares(values) / n, shortest);
  const tailCosts = new Float64Array(n + 1).fill(Infinity);
  let headCosts: Float64Array = tailCosts.slice();
  for (let length = shortest; length <= n; length++) {
    headCosts[length] = segmentCost(signal.sums, 0, length);
    tailCosts[n - length] = segmentCost(signal.sums, n - length, n);
  }
  const totals = new Float64Array(mostChanges + 1).fill(Infinity);
  totals[0] = headCosts[n];
  for (let changes = 1; changes <= mostChanges; changes++) {
    if (changes > 1) headCosts = withAnotherSegment(signal, headCosts, changes - 1);
    for (let t = 0; t <= n; t++)
      if (headCosts[t] + tailCosts[t] < totals[changes]) totals[changes] = headCosts[t] + tailCosts[t];
  }
  return totals;
}
