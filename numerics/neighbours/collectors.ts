/** What a search of a `KdTree` keeps. Distances are in the tree's metric, so Euclidean ones are squared. */

/** A `lastTie` that lets every tie through. */
export const EVERY_TIE = 0x3fffffff;

export interface Collector {
  /** Points farther than this are not offered. It may shrink during a search. */
  readonly bound: number;
  /** Points exactly at the bound need not be offered if their position is above this. */
  readonly lastTie: number;
  /** Exact copies of the query need not be offered if their position is above this. By default they all are. */
  readonly lastCopy?: number;
  /** Called as a search begins. */
  reset(): void;
  offer(position: number, distance: number): void;
}

/** The k nearest points, nearest first, the lower position first on a tie. Meant for k up to a few dozen. */
export class Nearest {
  readonly positions: Int32Array;
  /** Infinite from `count` on. */
  readonly distances: Float64Array;
  /** How many were found: k, unless fewer points could be searched. */
  count = 0;

  constructor(k: number) {
    this.positions = new Int32Array(k);
    this.distances = new Float64Array(k);
  }
}

/** All the points within `bound`, its boundary included, in the tree's order. Set `bound` before each search. */
export class Within implements Collector {
  readonly positions: Int32Array;
  readonly distances: Float64Array;
  count = 0;
  bound = Infinity;
  readonly lastTie = EVERY_TIE;

  /** `capacity` is the number of points in the tree. */
  constructor(capacity: number, bound = Infinity) {
    this.positions = new Int32Array(capacity);
    this.distances = new Float64Array(capacity);
    this.bound = bound;
  }

  reset(): void {
    this.count = 0;
  }

  offer(position: number, distance: number): void {
    this.positions[this.count] = position;
    this.distances[this.count++] = distance;
  }
}
