/**
 * Counting the pairs of short windows that differ by less than a tolerance at every position, for sample entropy
 * and approximate entropy. Only pairs that are close in their first two values are ever visited.
 */
import { sortOrder } from "./order.js";

/**
 * The windows of two or more values, grouped into strips of first values that span less than the tolerance,
 * and sorted within a strip by second value. A window can only match in its own strip and the two beside it.
 */
class Strips {
  /** The start time of the window at each place. */
  readonly times: Int32Array;
  /** In its own strip, the places after p and before `ownEnd[p]` match p in the first two values. */
  readonly ownEnd: Int32Array;
  /** In the next strip, the places from `nextStart[p]` and before `nextEnd[p]` match p in the second value. */
  readonly nextStart: Int32Array;
  readonly nextEnd: Int32Array;
  readonly #values: Float64Array;

  constructor(values: Float64Array, order: Int32Array, tolerance: number) {
    const count = Math.max(0, values.length - 1);
    const storage = new Int32Array(5 * count + 1);
    this.#values = values;
    this.times = storage.subarray(0, count);
    this.ownEnd = storage.subarray(count, 2 * count);
    this.nextStart = storage.subarray(2 * count, 3 * count);
    this.nextEnd = storage.subarray(3 * count, 4 * count);
    const stripOf = storage.subarray(4 * count);
    const ends: number[] = [];
    let floor = -Infinity;
    for (let rank = 0, place = 0; rank < order.length; rank++) {
      const time = order[rank];
      if (time === count) continue;
      if (!(values[time] - floor < tolerance)) {
        floor = values[time];
        ends.push(place);
      }
      stripOf[time] = ends.length - 1;
      place++;
    }
    // Each strip's entry starts as its first place, and has moved to its end once the strip is filled.
    for (let rank = 0; rank < order.length; rank++) {
      const time = order[rank] - 1;
      if (time >= 0) this.times[ends[stripOf[time]]++] = time;
    }
    this.#findCandidates(ends, tolerance);
  }

  /** The value at one position of each window, by place; NaN past the end of the series. */
  column(position: number): Float64Array {
    const values = this.#values;
    const times = this.times;
    const column = new Float64Array(times.length);
    for (let p = 0; p < times.length; p++) {
      column[p] = times[p] + position < values.length ? values[times[p] + position] : NaN;
    }
    return column;
  }

  #findCandidates(ends: number[], tolerance: number): void {
    const second = this.column(1);
    for (let strip = 0, p = 0; strip < ends.length; strip++) {
      const end = ends[strip];
      const nextLimit = strip + 1 < ends.length ? ends[strip + 1] : end;
      for (let own = p, from = end, to = end; p < end; p++) {
        const value = second[p];
        while (own < end && second[own] - value < tolerance) own++;
        while (from < nextLimit && value - second[from] >= tolerance) from++;
        while (to < nextLimit && second[to] - value < tolerance) to++;
        this.ownEnd[p] = own;
        this.nextStart[p] = from;
        this.nextEnd[p] = to;
      }
    }
  }
}

/** For each length from 1 to `longest`, how many other windows match the window at each start time. */
export function matchesByWindow(
  values: Float64Array,
  tolerance: number,
  longest: number,
  order: Int32Array = sortOrder(values),
): Int32Array[] {
  const strips = new Strips(values, order, tolerance);
  const { times } = strips;
  const columns = Array.from({ length: longest }, (_, position) => strips.column(position));
  const byPlace = columns.map(() => new Int32Array(times.length));
  const partners = new Int32Array(times.length);
  for (let p = 0; p < times.length && longest > 1; p++) {
    let count = listPartners(strips, p, columns[0], tolerance, partners, byPlace[1]);
    for (let position = 2; position < longest && count > 0; position++) {
      count = keepPartners(p, columns[position], tolerance, partners, count, byPlace[position]);
    }
  }
  return byPlace.map((tally, position) => {
    if (position === 0) return matchesOfSingleValues(values, order, tolerance);
    const byTime = new Int32Array(Math.max(0, values.length - position));
    for (let p = 0; p < times.length; p++) if (times[p] < byTime.length) byTime[times[p]] = tally[p];
    return byTime;
  });
}

function matchesOfSingleValues(values: Float64Array, order: Int32Array, tolerance: number): Int32Array {
  const counts = new Int32Array(values.length);
  for (let rank = 0, from = 0, to = 0; rank < order.length; rank++) {
    const value = values[order[rank]];
    while (value - values[order[from]] >= tolerance) from++;
    while (to < order.length && values[order[to]] - value < tolerance) to++;
    counts[order[rank]] = to - from - 1;
  }
  return counts;
}

// The loops below add up comparisons instead of branching on them, because their outcomes cannot be predicted.

/** Lists the later places that match p in two values, and tallies the matches at both ends. */
function listPartners(
  strips: Strips,
  p: number,
  first: Float64Array,
  tolerance: number,
  partners: Int32Array,
  tally: Int32Array,
): number {
  let count = 0;
  for (let q = p + 1, end = strips.ownEnd[p]; q < end; q++) {
    partners[count++] = q;
    tally[q]++;
  }
  const value = first[p];
  for (let q = strips.nextStart[p], end = strips.nextEnd[p]; q < end; q++) {
    const isClose = +(first[q] - value < tolerance);
    partners[count] = q;
    count += isClose;
    tally[q] += isClose;
  }
  tally[p] += count;
  return count;
}

/** Keeps the partners that match p in one more column. */
function keepPartners(
  p: number,
  column: Float64Array,
  tolerance: number,
  partners: Int32Array,
  count: number,
  tally: Int32Array,
): number {
  const value = column[p];
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const q = partners[i];
    const isClose = +(Math.abs(column[q] - value) < tolerance);
    partners[kept] = q;
    kept += isClose;
    tally[q] += isClose;
  }
  tally[p] += kept;
  return kept;
}

/** The matching pairs among the windows of two values that can be extended, and among the windows of three. */
export function pairAndTripleMatches(
  values: Float64Array,
  tolerance: number,
  order: Int32Array = sortOrder(values),
): { pairs: number; triples: number } {
  // Without the last value every window has a third one. Dropping it from the order keeps that sorted.
  const last = values.length - 1;
  const shorterOrder = new Int32Array(Math.max(0, last));
  for (let rank = 0, kept = 0; rank <= last; rank++) if (order[rank] !== last) shorterOrder[kept++] = order[rank];
  const strips = new Strips(values.subarray(0, last), shorterOrder, tolerance);
  const { times, ownEnd, nextStart, nextEnd } = strips;
  const first = strips.column(0);
  const third = new Float64Array(times.length);
  for (let p = 0; p < times.length; p++) third[p] = values[times[p] + 2];
  let pairs = 0;
  let triples = 0;
  for (let p = 0; p < times.length; p++) {
    const firstValue = first[p];
    const thirdValue = third[p];
    let pairsHere = ownEnd[p] - p - 1;
    let triplesHere = 0;
    for (let q = p + 1, end = ownEnd[p]; q < end; q++) triplesHere += +(Math.abs(third[q] - thirdValue) < tolerance);
    for (let q = nextStart[p], end = nextEnd[p]; q < end; q++) {
      const isClose = +(first[q] - firstValue < tolerance);
      pairsHere += isClose;
      triplesHere += isClose & +(Math.abs(third[q] - thirdValue) < tolerance);
    }
    pairs += pairsHere;
    triples += triplesHere;
  }
  return { pairs, triples };
}
