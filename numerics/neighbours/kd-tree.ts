import { Kernel } from "../wasm/kernel.js";
import { type Collector, EVERY_TIE, Nearest } from "./collectors.js";
import { type KdLayout, layOutKdTree } from "./kd-layout.js";
import type { Points } from "./points.js";

/** The squared differences added in coordinate order, or the largest absolute difference. */
export type Metric = "squaredEuclidean" | "maximum";

const kernel = new Kernel<{
  setShape(dimension: number, euclidean: boolean, leafCount: number, leafSize: number): void;
  setTree(order: number, leafStarts: number, leaves: number, boxes: number, spans: number): void;
  setPointNodes(flags: number): void;
  setBuffers(query: number, positions: number, distances: number): void;
  begin(skipFrom: number, skipTo: number): void;
  advance(bound: number, lastTie: number, lastCopy: number): number;
  findNearest(skipFrom: number, skipTo: number, k: number, positions: number, distances: number): number;
  gather(skipFrom: number, skipTo: number, bound: number, enough: number, positions: number, distances: number): number;
  selectInto(smallest: number, distances: number, count: number, k: number): number;
  sortDistances(distances: number, count: number): void;
}>("kd-tree");

/** The points within some bound of a query, in no order. The arrays are valid until the next search of any tree. */
export interface Surroundings {
  readonly count: number;
  readonly positions: Int32Array;
  readonly distances: Float64Array;
  /** The k-th smallest distance; NaN if fewer points are within the bound. */
  readonly kth: number;
}

/** The k smallest distances, ascending, of the last `surround`, which must have found that many. */
export function smallestInOrder(k: number): Float64Array {
  const { smallest } = loaded as Loaded;
  kernel.functions.sortDistances(smallest.byteOffset, k);
  return smallest.subarray(0, k);
}

/** Views of the kernel's memory, which holds the tree that was searched last. */
interface Loaded {
  readonly layout: KdLayout;
  readonly query: Float64Array;
  readonly foundPositions: Int32Array;
  readonly foundDistances: Float64Array;
  readonly nearestPositions: Int32Array;
  readonly nearestDistances: Float64Array;
  readonly smallest: Float64Array;
  readonly nearestPositionsAt: number;
  readonly nearestDistancesAt: number;
}

let loaded: Loaded | undefined;
/** The kernel holds the state of one search, which is paused while its collector runs. */
let collecting = false;

/**
 * Exact neighbour searches. A box's distance is rounded in the same way as a point's, so it is never above that of a
 * point inside: a search finds just what comparing every point would, ties included. Turning from one tree to another
 * copies it, so do a tree's searches together. A search from inside a collector throws.
 *
 *     const tree = new KdTree(points, "maximum");
 *     const nearest = new Nearest(4);
 *     for (const i of tree.order) tree.search(points, i, nearest, i, i); // then read nearest.distances
 */
export class KdTree {
  /** The positions, with nearby points together. Searching for them in this order is kindest to the cache. */
  readonly order: Int32Array;
  private readonly layout: KdLayout;
  private readonly metric: Metric;
  private readonly functions = kernel.functions;

  constructor(points: Points, metric: Metric) {
    this.layout = layOutKdTree(points, points.dimension <= 3 ? 24 : 48);
    this.order = this.layout.order;
    this.metric = metric;
  }

  /** Gives the collector the points near point `index` of `queries`, except positions `skipFrom` to `skipTo`. */
  search(queries: Points, index: number, collector: Nearest | Collector, skipFrom = 0, skipTo = -1): void {
    const memory = this.aimAt(queries, index);
    const from = Math.max(skipFrom, 0);
    const to = Math.max(-1, Math.min(skipTo, this.order.length));
    if (collector instanceof Nearest) {
      this.findNearest(memory, collector, from, to);
      return;
    }
    this.functions.begin(from, to);
    collecting = true;
    try {
      this.collect(memory, collector);
    } finally {
      collecting = false;
    }
  }

  /**
   * All the points within `bound`, and the k-th smallest distance among them: the fast way for a large k.
   * With a bound of 0 it may stop at k points, as a query can have very many copies.
   */
  surround(queries: Points, index: number, k: number, bound: number, skipFrom: number, skipTo: number): Surroundings {
    const memory = this.aimAt(queries, index);
    const { nearestPositionsAt, nearestDistancesAt, smallest } = memory;
    const to = Math.min(skipTo, this.order.length);
    const enough = bound === 0 ? k : EVERY_TIE;
    const count = this.functions.gather(
      Math.max(skipFrom, 0),
      to,
      bound,
      enough,
      nearestPositionsAt,
      nearestDistancesAt,
    );
    const kth = count < k ? NaN : this.functions.selectInto(smallest.byteOffset, nearestDistancesAt, count, k);
    return { count, positions: memory.nearestPositions, distances: memory.nearestDistances, kth };
  }

  private collect({ foundPositions, foundDistances }: Loaded, collector: Collector): void {
    collector.reset();
    for (let found = 1; found > 0; ) {
      found = this.functions.advance(collector.bound, collector.lastTie, collector.lastCopy ?? EVERY_TIE);
      for (let i = 0; i < found; i++) {
        if (foundDistances[i] <= collector.bound) collector.offer(foundPositions[i], foundDistances[i]);
      }
    }
  }

  private aimAt(queries: Points, index: number): Loaded {
    if (collecting) throw new Error("A collector must not start another search.");
    const memory = loaded?.layout === this.layout ? loaded : this.load();
    const { query } = memory;
    for (let axis = 0; axis < query.length; axis++) query[axis] = queries.coordinates[index * query.length + axis];
    return memory;
  }

  private findNearest(memory: Loaded, nearest: Nearest, from: number, to: number): void {
    const { positions, distances } = nearest;
    const k = positions.length;
    const count = this.functions.findNearest(from, to, k, memory.nearestPositionsAt, memory.nearestDistancesAt);
    for (let i = 0; i < count; i++) {
      positions[i] = memory.nearestPositions[i];
      distances[i] = memory.nearestDistances[i];
    }
    for (let i = count; i < k; i++) distances[i] = Infinity;
    nearest.count = count;
  }

  private load(): Loaded {
    const { layout, functions } = this;
    const arrays = kernel.allocate({
      order: [Int32Array, layout.order.length],
      leafStarts: [Int32Array, layout.leafStarts.length],
      leaves: [Float64Array, layout.leaves.length],
      boxes: [Float64Array, layout.boxes.length],
      spans: [Int32Array, layout.spans.length],
      isPoint: [Uint8Array, layout.isPoint.length],
      query: [Float64Array, layout.dimension],
      foundPositions: [Int32Array, layout.leafSize],
      foundDistances: [Float64Array, layout.leafSize],
      nearestPositions: [Int32Array, layout.order.length],
      nearestDistances: [Float64Array, layout.order.length],
      smallest: [Float64Array, layout.order.length],
    });
    const [order, leafStarts, leaves, boxes, spans] = (
      ["order", "leafStarts", "leaves", "boxes", "spans"] as const
    ).map((name) => {
      arrays[name].set(layout[name]);
      return arrays[name].byteOffset;
    });
    functions.setShape(layout.dimension, this.metric === "squaredEuclidean", layout.firstLeaf, layout.leafSize);
    functions.setTree(order, leafStarts, leaves, boxes, spans);
    arrays.isPoint.set(layout.isPoint);
    functions.setPointNodes(arrays.isPoint.byteOffset);
    functions.setBuffers(arrays.query.byteOffset, arrays.foundPositions.byteOffset, arrays.foundDistances.byteOffset);
    loaded = {
      ...arrays,
      layout,
      nearestPositionsAt: arrays.nearestPositions.byteOffset,
      nearestDistancesAt: arrays.nearestDistances.byteOffset,
    };
    return loaded;
  }
}
