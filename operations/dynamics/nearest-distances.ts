/** Euclidean distances to the nearest delay vectors outside a window of time, by whichever search is faster. */
import { Nearest } from "../../numerics/neighbours/collectors.js";
import { DistanceRows } from "../../numerics/neighbours/distance-rows.js";
import { layOutKdTree } from "../../numerics/neighbours/kd-layout.js";
import { KdTree } from "../../numerics/neighbours/kd-tree.js";
import { delayVectors } from "../../numerics/neighbours/points.js";
import { definedIf } from "../../numerics/undefined.js";
import type { Embedding } from "../shared/embedding.js";

export interface NearestSettings extends Embedding {
  readonly k: number;
  /** Neighbours are more than this many samples away. */
  readonly window: number;
}

/** Whether measuring every distance with vector instructions is faster than a k-d tree. The results are the same. */
export function rowsBeatTree(count: number, { k, dimension }: NearestSettings): boolean {
  return k > 32 || count < 12 * k * dimension ** 1.5;
}

/** Visits each chosen vector with its row of squared distances measured, and the k-th smallest outside its window. */
export function forEachRow(
  values: Float64Array,
  { delay, dimension, k, window }: NearestSettings,
  isChosen: (position: number) => boolean,
  visit: (position: number, rows: DistanceRows, kth: number) => void,
): void {
  const rows = new DistanceRows(values, delay, dimension);
  const margin = 1.1 + 3 / Math.sqrt(k);
  let kth = 0;
  // In the order of a tree, each answer is a good guess at the next.
  for (const position of layOutKdTree(delayVectors(values, delay, dimension), 8).order) {
    if (!isChosen(position)) continue;
    rows.measureSquared(position);
    const skipTo = Math.min(position + window, rows.count);
    kth = rows.kthSmallest(k, kth * margin, 0, rows.count, Math.max(0, position - window), skipTo);
    definedIf(kth < Infinity, "a delay vector has too few others outside its window");
    visit(position, rows, kth);
  }
}

/** Visits each chosen vector, in no set order, with its k smallest squared distances in ascending order. */
export function forEachNearest(
  values: Float64Array,
  settings: NearestSettings,
  isChosen: (position: number) => boolean,
  visit: (position: number, squared: Float64Array) => void,
): void {
  const { delay, dimension, k, window } = settings;
  if (rowsBeatTree(values.length - (dimension - 1) * delay, settings)) {
    forEachRow(values, settings, isChosen, (position, rows) => visit(position, rows.smallest.subarray(0, k).sort()));
    return;
  }
  const points = delayVectors(values, delay, dimension);
  const tree = new KdTree(points, "squaredEuclidean");
  const nearest = new Nearest(k);
  for (const position of tree.order) {
    if (!isChosen(position)) continue;
    tree.search(points, position, nearest, position - window, position + window);
    definedIf(nearest.distances[k - 1] < Infinity, "a delay vector has too few others outside its window");
    visit(position, nearest.distances);
  }
}
