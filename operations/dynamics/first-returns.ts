/** For each delay vector, the time until the trajectory first comes as close to it as its k-th nearest neighbour. */
import { type Collector, EVERY_TIE, Nearest } from "../../numerics/neighbours/collectors.js";
import { KdTree } from "../../numerics/neighbours/kd-tree.js";
import { delayVectors } from "../../numerics/neighbours/points.js";
import { forEachRow, type NearestSettings, rowsBeatTree } from "./nearest-distances.js";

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

function returnsByTree(
  values: Float64Array,
  { delay, dimension, k, window }: NearestSettings,
  times: Float64Array,
): void {
  const points = delayVectors(values, delay, dimension);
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

/** The return times, 0 where the trajectory does not return. */
export function firstReturns(values: Float64Array, settings: NearestSettings): Float64Array {
  const times = new Float64Array(values.length - (settings.dimension - 1) * settings.delay);
  if (!rowsBeatTree(times.length, settings)) {
    returnsByTree(values, settings, times);
    return times;
  }
  forEachRow(
    values,
    settings,
    () => true,
    (i, { row }, kth) => {
      const bound = kth * SLACK;
      let j = i + settings.window + 1;
      while (j < times.length && row[j] > bound) j++;
      if (j < times.length) times[i] = j - i;
    },
  );
  return times;
}
