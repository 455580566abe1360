import type { Collector } from "./collectors.js";
import { type KdLayout, layOutKdTree } from "./kd-layout.js";
import type { Points } from "./points.js";

/** The squared differences added in coordinate order, or the largest absolute difference. */
export type Metric = "squaredEuclidean" | "maximum";

const MAX_DEPTH = 32;

/**
 * Exact neighbour searches. A box's distance is rounded in the same way as a point's, so it is never above that of a
 * point inside: a search finds just what comparing every point would, ties included.
 *
 *     const tree = new KdTree(points, "maximum");
 *     const nearest = new Nearest(4);
 *     for (const i of tree.order) tree.search(points, i, nearest, i, i); // then read nearest.distances
 */
export class KdTree {
  /** The positions, with nearby points together. Searching for them in this order is kindest to the cache. */
  readonly order: Int32Array;
  private readonly layout: KdLayout;
  private readonly euclidean: boolean;
  private readonly query: Float64Array;
  private readonly pendingNodes = new Int32Array(MAX_DEPTH);
  private readonly pendingGaps = new Float64Array(MAX_DEPTH);
  private skipFrom = 0;
  private skipTo = -1;

  constructor(points: Points, metric: Metric) {
    this.layout = layOutKdTree(points, points.dimension <= 3 ? 16 : 32);
    this.order = this.layout.order;
    this.euclidean = metric === "squaredEuclidean";
    this.query = new Float64Array(points.dimension);
  }

  /** Offers the collector the points near point `index` of `queries`, except positions `skipFrom` to `skipTo`. */
  search(queries: Points, index: number, collector: Collector, skipFrom = 0, skipTo = -1): void {
    const { query, pendingNodes, pendingGaps, euclidean } = this;
    const { firstLeaf, splitAxes, splitValues } = this.layout;
    for (let axis = 0; axis < query.length; axis++) query[axis] = queries.coordinates[index * query.length + axis];
    this.skipFrom = skipFrom;
    this.skipTo = skipTo;
    collector.reset();
    let pending = 0;
    let node = 1;
    while (node > 0) {
      while (node < firstLeaf) {
        const gap = query[splitAxes[node]] - splitValues[node];
        node = 2 * node + +(gap > 0);
        pendingNodes[pending] = node ^ 1;
        pendingGaps[pending++] = euclidean ? gap * gap : Math.abs(gap);
      }
      if (euclidean) this.scanEuclidean(node - firstLeaf, collector);
      else this.scanMaximum(node - firstLeaf, collector);
      node = 0;
      while (node === 0 && pending > 0) {
        pending--;
        if (pendingGaps[pending] <= collector.bound && this.mayHold(pendingNodes[pending], collector)) {
          node = pendingNodes[pending];
        }
      }
    }
  }

  private mayHold(node: number, collector: Collector): boolean {
    const { query, euclidean } = this;
    const { boxes, spans } = this.layout;
    let distance = 0;
    for (let axis = 0, at = 2 * node * query.length; axis < query.length; axis++, at += 2) {
      const below = boxes[at] - query[axis];
      const above = query[axis] - boxes[at + 1];
      // The positive one of the two, or 0, with no branch to mispredict.
      const gap = 0.5 * (below + Math.abs(below) + (above + Math.abs(above)));
      distance = euclidean ? distance + gap * gap : Math.max(distance, gap);
    }
    if (distance > collector.bound) return false;
    if (distance === collector.bound && spans[2 * node] > collector.lastTie) return false;
    return spans[2 * node] < this.skipFrom || spans[2 * node + 1] > this.skipTo;
  }

  private scanEuclidean(leaf: number, collector: Collector): void {
    const { query } = this;
    const { coordinates, leafStarts } = this.layout;
    const dimension = query.length;
    const end = leafStarts[leaf + 1];
    // Four points at a time, so that their sums overlap in the processor.
    for (let slot = leafStarts[leaf]; slot < end; slot += 4) {
      let first = 0;
      let second = 0;
      let third = 0;
      let fourth = 0;
      for (let axis = 0, at = slot * dimension; axis < dimension; axis++, at = (at + 1) | 0) {
        const value = query[axis];
        const a = coordinates[at] - value;
        const b = coordinates[(at + dimension) | 0] - value;
        const c = coordinates[(at + 2 * dimension) | 0] - value;
        const d = coordinates[(at + 3 * dimension) | 0] - value;
        first += a * a;
        second += b * b;
        third += c * c;
        fourth += d * d;
      }
      if (first <= collector.bound) this.offer(slot, first, collector);
      if (second <= collector.bound && slot + 1 < end) this.offer(slot + 1, second, collector);
      if (third <= collector.bound && slot + 2 < end) this.offer(slot + 2, third, collector);
      if (fourth <= collector.bound && slot + 3 < end) this.offer(slot + 3, fourth, collector);
    }
  }

  private scanMaximum(leaf: number, collector: Collector): void {
    const { query } = this;
    const { coordinates, leafStarts } = this.layout;
    const dimension = query.length;
    for (let slot = leafStarts[leaf], end = leafStarts[leaf + 1]; slot < end; slot++) {
      const { bound } = collector;
      const at = slot * dimension;
      let outside = 0;
      for (let axis = 0; axis < dimension; axis++) outside |= +(Math.abs(coordinates[at + axis] - query[axis]) > bound);
      if (outside !== 0) continue;
      let distance = 0;
      for (let axis = 0; axis < dimension; axis++) {
        distance = Math.max(distance, Math.abs(coordinates[at + axis] - query[axis]));
      }
      this.offer(slot, distance, collector);
    }
  }

  private offer(slot: number, distance: number, collector: Collector): void {
    const position = this.order[slot];
    if (position < this.skipFrom || position > this.skipTo) collector.offer(position, distance);
  }
}
