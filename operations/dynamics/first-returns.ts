/** For each delay vector, the time until the trajectory first comes as close to it as its k-th nearest neighbour. */
import { type Collector, EVERY_TIE, Nearest } from "../../numerics/neighbours/collectors.js";
import { KdTree } from "../../numerics/neighbours/kd-tree.js";
import type { Points } from "../../numerics/neighbours/points.js";
import { FEW_NEIGHBOURS, forEachSurroundings, type NearestSettings } from "./nearest-distances.js";

/** On squared distances: those that equal the k-th in theory count as returns whatever their rounding. */
const SLACK = 1 + 1e-9;

/** The lowest position within the bound, which is left in `lastTie`. */
class Earliest implements Collector {
  bound = Infinity;
  lastTie = EVERY_TIE;

  reset(): void {
    this.lastTie = EVERY_TIE;
  }

  offer(position: number): void {
    this.lastTie = Math.min(this.lastTie, position);
  }
}

function returnsAmongFew(points: Points, { k, window }: NearestSettings, times: Float64Array): void {
  const tree = new KdTree(points, "squaredEuclidean");
  // One neighbour more shows whether any vector ties with the k-th.
  const nearest = new Nearest(k + 1);
  const earliest = new Earliest();
  for (const i of tree.order) {
    tree.search(points, i, nearest, i - window, i + window);
    earliest.bound = nearest.distances[k - 1] * SLACK;
    earliest.reset();
    if (nearest.distances[k] <= earliest.bound) tree.search(points, i, earliest, 0, i + window);
    else for (let rank = 0; rank < k; rank++) if (nearest.positions[rank] > i) earliest.offer(nearest.positions[rank]);
    if (earliest.lastTie !== EVERY_TIE) times[i] = earliest.lastTie - i;
  }
}

function returnsAmongMany(points: Points, settings: NearestSettings, times: Float64Array): void {
  const tree = new KdTree(points, "squaredEuclidean");
  const earliestCopy = new Earliest();
  earliestCopy.bound = 0;
  forEachSurroundings(tree, points, settings, SLACK, (i, { count, positions, distances, kth }) => {
    const bound = kth * SLACK;
    let earliest = points.count;
    if (kth === 0) {
      tree.search(points, i, earliestCopy, 0, i + settings.window);
      earliest = earliestCopy.lastTie;
    }
    for (let at = 0; kth > 0 && at < count; at++) {
      const position = positions[at];
      if (+(position < earliest) & +(position > i) & +(distances[at] <= bound)) earliest = position;
    }
    if (earliest < points.count) times[i] = earliest - i;
  });
}

/** The return times, 0 where the trajectory does not return. */
export function firstReturns(points: Points, settings: NearestSettings): Float64Array {
  const times = new Float64Array(points.count);
  if (settings.k < FEW_NEIGHBOURS) returnsAmongFew(points, settings, times);
  else returnsAmongMany(points, settings, times);
  return times;
}
