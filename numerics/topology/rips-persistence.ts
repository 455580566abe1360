/**
 * Persistent homology of the Vietoris–Rips filtration in dimensions 0 and 1, modulo 2, without listing triangles.
 *
 * Edges enter shortest first, each labelled with the loop class that it closes. The triangles that enter with an edge
 * have their apex in its lune, the points already joined to both its ends. An empty lune starts a loop or joins two
 * components. Apexes that are joined to each other give the same class, so only a lune in several pieces can end a
 * loop. Loops start only on the relative neighbourhood graph, which tells when the last one has started.
 */
import { edgesBetween, relativeNeighbourEdges, shortestFirst } from "./distances.js";
import { LoopClasses, TRIVIAL } from "./loop-classes.js";

export interface Persistence {
  /** The scales at which components merge: the edge lengths of the minimum spanning tree. */
  readonly merges: number[];
  readonly loops: { readonly birth: number; readonly death: number }[];
}

/** The intervals that die at or before `limit`. The points come as one array for each coordinate; memory is O(n²). */
export function ripsPersistence(axes: readonly Float64Array[], limit: number): Persistence {
  const points = distinctPoints(axes);
  const { merges, lastBirth } = spanningTree(points);
  const complex = new Complex(points[0].length);
  // Most clouds have lost their last loop long before most edges enter, so edges are sorted a band at a time.
  for (let low = -1, high = lastBirth; lastBirth > 0 && (low < 0 || complex.hasLoops); low = high, high *= 2) {
    const { ends, squaredLengths } = shortestFirst(edgesBetween(points, low, high));
    for (let i = 0; i < ends.length && (low < 0 || complex.hasLoops); i++) {
      complex.add(ends[i] >> 16, ends[i] & 0xffff, squaredLengths[i]);
    }
  }
  return {
    merges: merges.filter((length) => length <= limit),
    loops: complex.loops.filter(({ birth, death }) => death > birth && death <= limit),
  };
}

/** The lengths in the minimum spanning tree, and the squared length of the last edge that could start a loop. */
function spanningTree(points: readonly Float64Array[]): { merges: number[]; lastBirth: number } {
  const { ends, squaredLengths } = shortestFirst(relativeNeighbourEdges(points));
  const components = new Components(points[0].length);
  const merges: number[] = [];
  let lastBirth = 0;
  for (let i = 0; i < ends.length; i++) {
    if (components.join(ends[i] >> 16, ends[i] & 0xffff)) merges.push(Math.sqrt(squaredLengths[i]));
    else lastBirth = squaredLengths[i];
  }
  return { merges, lastBirth };
}

/** Repeated points add no interval, and would fill the relative neighbourhood graph with edges. */
function distinctPoints(axes: readonly Float64Array[]): Float64Array[] {
  const positions = new Map<string, number>();
  for (let i = 0; i < axes[0].length; i++) positions.set(axes.map((axis) => axis[i]).join(), i);
  return axes.map((axis) => Float64Array.from(positions.values(), (i) => axis[i]));
}

class Components {
  readonly #parents: Int32Array;

  constructor(n: number) {
    this.#parents = Int32Array.from({ length: n }, (_, i) => i);
  }

  /** Whether a and b were apart. */
  join(a: number, b: number): boolean {
    const [first, second] = [this.#root(a), this.#root(b)];
    this.#parents[first] = second;
    return first !== second;
  }

  #root(point: number): number {
    const parents = this.#parents;
    let at = point;
    for (; parents[at] !== at; at = parents[at]) parents[at] = parents[parents[at]];
    return at;
  }
}

class Complex {
  readonly loops: Persistence["loops"] = [];
  readonly #n: number;
  readonly #words: number;
  /** A row of bits for each point: its neighbours so far. */
  readonly #neighbours: Int32Array;
  readonly #edgeClass: Int32Array;
  /** For each point, the classes of its edges that were not trivial when they entered. */
  readonly #classesAt: number[][];
  readonly #classes = new LoopClasses();
  readonly #components: Components;
  /** The bits of the current lune that no piece has reached yet. */
  readonly #unreached: Int32Array;
  readonly #frontier: Int32Array;

  constructor(n: number) {
    this.#n = n;
    this.#words = (n + 31) >> 5;
    this.#neighbours = new Int32Array(n * this.#words);
    this.#edgeClass = new Int32Array(n * n);
    this.#classesAt = Array.from({ length: n }, () => []);
    this.#components = new Components(n);
    this.#unreached = new Int32Array(this.#words);
    this.#frontier = new Int32Array(this.#words);
  }

  get hasLoops(): boolean {
    return this.#classes.alive > 0;
  }

  add(a: number, b: number, squaredLength: number): void {
    const words = this.#words;
    const neighbours = this.#neighbours;
    let w = 0;
    while (w < words && (neighbours[a * words + w] & neighbours[b * words + w]) === 0) w++;
    if (w === words) {
      if (!this.#components.join(a, b)) this.#label(a, b, this.#classes.create(Math.sqrt(squaredLength)));
    } else if (this.hasLoops && (this.#touchesLoop(a) || this.#touchesLoop(b))) {
      this.#label(a, b, this.#fillTriangles(a, b, squaredLength));
    }
    neighbours[a * words + (b >> 5)] |= 1 << b;
    neighbours[b * words + (a >> 5)] |= 1 << a;
  }

  #label(a: number, b: number, loop: number): void {
    if (loop === TRIVIAL) return;
    this.#edgeClass[a * this.#n + b] = loop;
    this.#edgeClass[b * this.#n + a] = loop;
    if (this.#classesAt[a].at(-1) !== loop) this.#classesAt[a].push(loop);
    if (this.#classesAt[b].at(-1) !== loop) this.#classesAt[b].push(loop);
  }

  /** Whether any edge at the point has a class that is still not trivial. Between two that have none, nothing changes. */
  #touchesLoop(point: number): boolean {
    const loops = this.#classesAt[point];
    while (loops.length > 0 && this.#classes.current(loops[loops.length - 1]) === TRIVIAL) loops.pop();
    return loops.length > 0;
  }

  /** Ends the loops that the triangles on a new edge fill, and gives the edge's class. Its lune must not be empty. */
  #fillTriangles(a: number, b: number, squaredLength: number): number {
    const classes = this.#classes;
    const n = this.#n;
    const words = this.#words;
    const neighbours = this.#neighbours;
    const lune = this.#unreached;
    for (let w = 0; w < words; w++) lune[w] = neighbours[a * words + w] & neighbours[b * words + w];
    let apex = takeBit(lune);
    const loop = classes.sum(this.#edgeClass[a * n + apex], this.#edgeClass[b * n + apex]);
    while (this.#leavesMorePieces(apex)) {
      apex = takeBit(lune);
      const gap = classes.sum(loop, classes.sum(this.#edgeClass[a * n + apex], this.#edgeClass[b * n + apex]));
      if (gap !== TRIVIAL) this.loops.push({ birth: classes.fill(gap), death: Math.sqrt(squaredLength) });
    }
    return loop;
  }

  /** Takes the piece that holds `start` out of the lune, and tells whether anything is left. */
  #leavesMorePieces(start: number): boolean {
    const words = this.#words;
    const neighbours = this.#neighbours;
    const unreached = this.#unreached;
    const frontier = this.#frontier;
    for (let w = 0; w < words; w++) frontier[w] = 0;
    for (let point = start; point >= 0; point = takeBit(frontier)) {
      let left = 0;
      for (let w = 0, row = point * words; w < words; w++) {
        const bits = unreached[w];
        const reached = bits & neighbours[row + w];
        frontier[w] |= reached;
        unreached[w] = bits ^ reached;
        left |= bits ^ reached;
      }
      if (left === 0) return false;
    }
    return true;
  }
}

/** Clears one set bit and gives its position; −1 if none is set. */
function takeBit(bits: Int32Array): number {
  for (let w = 0; w < bits.length; w++) {
    if (bits[w] === 0) continue;
    const place = 31 - Math.clz32(bits[w]);
    bits[w] ^= 1 << place;
    return 32 * w + place;
  }
  return -1;
}
