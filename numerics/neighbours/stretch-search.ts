/** Nearest neighbours among stretches of 1, 2, … consecutive samples of a series on 0 … 1, in the maximum norm. */
import { sortOrder } from "../order.js";
import { Kernel } from "../wasm/kernel.js";

const kernel = new Kernel<{
  setStretches(values: number, order: number, groups: number, groupCount: number, dimensions: number): void;
  setCandidates(limit: number, window: number): void;
  find(position: number, below: number, above: number, radius: number, neighbours: number): void;
}>("stretch-search");

const GROUP = 8;

export interface StretchSettings {
  /** The longest stretch; at most 32. */
  readonly dimensions: number;
  /** Neighbours start more than this many samples apart. */
  readonly window: number;
  /** Neighbours are at most this far apart. */
  readonly radius: number;
  /** Neighbours start before this position. */
  readonly limit: number;
}

/**
 * For each stretch that some sample follows, and each length, the position of the nearest stretch at a distance above
 * 0; −1 if there is none. A tie goes to the lowest cell of a grid over the first and last samples, whose side is the
 * first 10⁻⁵·√2^k to reach the distance, and then to the latest position.
 *
 * `known` may give the answer under a higher limit. Then only its stretches are answered for, and only those whose
 * neighbours are now too late are searched again.
 */
export function findStretchNeighbours(series: Float64Array, settings: StretchSettings, known?: Int32Array): Int32Array {
  const { dimensions, window, radius, limit } = settings;
  const answered = known === undefined ? series.length - dimensions : known.length / dimensions;
  const sorted = lexicographicOrder(series, answered, dimensions);
  const groupCount = Math.ceil(answered / GROUP);
  const { setStretches, setCandidates, find } = kernel.functions;
  const { values, order, groups, neighbours } = kernel.allocate({
    values: [Float64Array, series.length],
    order: [Int32Array, GROUP * groupCount],
    groups: [Float64Array, GROUP * groupCount * dimensions],
    neighbours: [Int32Array, answered * dimensions],
  });
  values.set(series);
  order.set(sorted);
  groups.fill(Infinity, GROUP * (groupCount - 1) * dimensions);
  for (let place = 0; place < answered; place++) {
    const first = (place & -GROUP) * dimensions + (place % GROUP);
    for (let m = 0; m < dimensions; m++) groups[first + m * GROUP] = series[sorted[place] + m];
  }
  if (known === undefined) neighbours.fill(limit);
  else neighbours.set(known);
  setStretches(values.byteOffset, order.byteOffset, groups.byteOffset, groupCount, dimensions);
  setCandidates(limit, Math.min(window, series.length));
  const neighboursAt = neighbours.byteOffset;
  // Copies of a stretch are never its neighbours, and there may be very many, so the search starts outside them.
  for (let first = 0, end = 1; first < answered; first = end++) {
    while (end < answered && compare(series, sorted[first], sorted[end], dimensions) === 0) end++;
    for (let place = first; place < end; place++) {
      const row = sorted[place] * dimensions;
      let latest = -1;
      for (let m = 0; m < dimensions; m++) latest = Math.max(latest, neighbours[row + m]);
      if (latest >= limit) find(sorted[place], first - 1, end, radius, neighboursAt + 4 * row);
    }
  }
  return neighbours.slice();
}

function compare(values: Float64Array, first: number, second: number, dimensions: number): number {
  for (let m = 0; m < dimensions; m++) {
    if (values[first + m] !== values[second + m]) return values[first + m] < values[second + m] ? -1 : 1;
  }
  return 0;
}

function lexicographicOrder(values: Float64Array, count: number, dimensions: number): Int32Array {
  const order = sortOrder(values.subarray(0, count));
  const byStretch = (first: number, second: number): number => compare(values, first, second, dimensions);
  for (let start = 0, end = 1; start < count; start = end++) {
    while (end < count && values[order[end]] === values[order[start]]) end++;
    if (end - start > 1) order.subarray(start, end).sort(byStretch);
  }
  return order;
}
