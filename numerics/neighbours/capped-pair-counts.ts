import { countBelow, sortOrder } from "../order.js";
import { Within } from "./collectors.js";
import { KdTree } from "./kd-tree.js";
import { countClosePairs } from "./pair-counts.js";
import type { Points } from "./points.js";

export interface CappedSettings {
  readonly delay: number;
  /** The largest dimension. */
  readonly dimension: number;
  /** Pairs are more than this many samples apart. */
  readonly window: number;
  /** A radius is no longer counted once it holds this many pairs in the largest dimension. */
  readonly enough: number;
}

export interface CappedCounts {
  /** For each radius, the pairs examined while it was being counted. */
  readonly examined: Float64Array;
  /** For each dimension from 1 and each radius, those of them within the radius in the maximum norm. */
  readonly close: Float64Array[];
}

/**
 * Visits the delay vectors in the given order, pairing each with those visited before, and counts the close pairs
 * for each of the descending radii until it has enough.
 *
 * Pairs that are close in the largest dimension are few, so a tree lists them to find where each radius stops.
 * The many in the lower dimensions are then counted in bulk, among the vectors visited by then.
 */
export function countPairsUntilEnough(
  values: Float64Array,
  visits: Int32Array,
  radii: Float64Array,
  settings: CappedSettings,
): CappedCounts {
  const stops = visitsUntilEnough(values, visits, radii, settings);
  const pairsAfter = pairsByVisit(visits, settings.window);
  const order = sortOrder(values);
  const close = Array.from({ length: settings.dimension }, () => new Float64Array(radii.length));
  const included = new Uint8Array(visits.length);
  for (let first = 0, visited = 0; first < radii.length; ) {
    for (; visited < stops[first]; visited++) included[visits[visited]] = 1;
    const end = stops.lastIndexOf(visited) + 1;
    const counts = countClosePairs(values, order, radii.subarray(first, end), {
      ...settings,
      firstCounted: 1,
      included,
    });
    for (const [m, curve] of counts.entries()) close[m].set(curve, first);
    first = end;
  }
  return { examined: Float64Array.from(stops, (stop) => pairsAfter[stop]), close };
}

/** For each radius, the number of visits that it takes part in. */
function visitsUntilEnough(
  values: Float64Array,
  visits: Int32Array,
  radii: Float64Array,
  { delay, dimension, window, enough }: CappedSettings,
): Int32Array {
  const points: Points = { coordinates: new Float64Array(visits.length * dimension), count: visits.length, dimension };
  for (let visit = 0, at = 0; visit < visits.length; visit++) {
    for (let axis = 0; axis < dimension; axis++) points.coordinates[at++] = values[visits[visit] + axis * delay];
  }
  const tree = new KdTree(points, "maximum");
  const within = new Within(points.count);
  const ascending = radii.toReversed();
  const stops = new Int32Array(radii.length).fill(visits.length);
  // The pairs by the smallest radius that holds them, and how many the largest radius still counted holds.
  const bySmallest = new Int32Array(radii.length);
  let held = 0;
  for (let visit = 0, top = radii.length - 1; visit < visits.length && top >= 0; visit++) {
    within.bound = ascending[top];
    tree.search(points, visit, within, visit, visits.length);
    for (let i = 0; i < within.count; i++) {
      if (Math.abs(visits[within.positions[i]] - visits[visit]) <= window) continue;
      bySmallest[countBelow(ascending, within.distances[i])]++;
      held++;
    }
    for (; top >= 0 && held >= enough; held -= bySmallest[top--]) stops[radii.length - 1 - top] = visit + 1;
  }
  return stops;
}

/** For each number of visits, the pairs among the vectors visited that are more than `window` apart. */
function pairsByVisit(visits: Int32Array, window: number): Float64Array {
  const pairs = new Float64Array(visits.length + 1);
  // A Fenwick tree of the positions visited.
  const visited = new Int32Array(visits.length + 1);
  const visitedBefore = (end: number): number => {
    let count = 0;
    for (let at = Math.min(end, visits.length); at > 0; at &= at - 1) count += visited[at];
    return count;
  };
  for (let visit = 0; visit < visits.length; visit++) {
    const tooNear = visitedBefore(visits[visit] + window + 1) - visitedBefore(visits[visit] - window);
    pairs[visit + 1] = pairs[visit] + visit - tooNear;
    for (let at = visits[visit] + 1; at < visited.length; at += at & -at) visited[at]++;
  }
  return pairs;
}
