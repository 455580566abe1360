import { sortOrder } from "../order.js";

/** The squared Euclidean distances between n points, row-major. Edge a·n + b, with b < a, names a pair. */
export interface Distances {
  readonly n: number;
  readonly squared: Float64Array;
}

/** The points come as one array for each coordinate. */
export function distancesBetween(axes: readonly Float64Array[]): Distances {
  const n = axes[0].length;
  const squared = new Float64Array(n * n);
  for (let a = 0; a < n; a++) {
    for (const axis of axes) addSquaredGaps(axis, a, squared);
  }
  return { n, squared };
}

function addSquaredGaps(axis: Float64Array, a: number, squared: Float64Array): void {
  const own = axis[a];
  for (let b = 0, at = a * axis.length; b < axis.length; b++, at++) squared[at] += (axis[b] - own) * (axis[b] - own);
}

/** The edges whose squared length is above `low` and at most `high`, shortest first. */
export function edgesBetween({ n, squared }: Distances, low: number, high: number, scratch: Int32Array): Int32Array {
  let count = 0;
  for (let a = 1; a < n; a++) {
    for (let edge = a * n, end = edge + a; edge < end; edge++) {
      scratch[count] = edge;
      count += +(squared[edge] > low) & +(squared[edge] <= high);
    }
  }
  return shortestFirst(scratch.subarray(0, count), squared);
}

function shortestFirst(edges: Int32Array, squared: Float64Array): Int32Array {
  const lengths = new Float64Array(edges.length);
  for (let i = 0; i < edges.length; i++) lengths[i] = squared[edges[i]];
  const order = sortOrder(lengths);
  for (let i = 0; i < order.length; i++) order[i] = edges[order[i]];
  return order;
}

/** The relative neighbourhood graph: the edges with no third point strictly nearer to both ends. Shortest first. */
export function relativeNeighbourEdges({ n, squared }: Distances): Int32Array {
  const edges: number[] = [];
  const witnesses = new Int32Array(n);
  for (let a = 1; a < n; a++) {
    const rowA = a * n;
    let known = 0;
    for (let b = 0; b < a; b++) {
      const length = squared[rowA + b];
      // A few points near a rule out nearly all its edges, so those that have served are tried first.
      let i = 0;
      while (i < known && !(squared[witnesses[i] * n + b] < length && squared[rowA + witnesses[i]] < length)) i++;
      if (i < known) continue;
      const witness = nearestInLune(squared, n, a, b);
      if (witness < 0) edges.push(rowA + b);
      else witnesses[known++] = witness;
    }
  }
  return shortestFirst(Int32Array.from(edges), squared);
}

/** Of the points strictly nearer to both a and b than they are to each other, the nearest to a; −1 if none. */
function nearestInLune(squared: Float64Array, n: number, a: number, b: number): number {
  const length = squared[a * n + b];
  let nearest = -1;
  let least = length;
  for (let c = 0; c < n; c++) {
    if (squared[a * n + c] < least && squared[b * n + c] < length) {
      nearest = c;
      least = squared[a * n + c];
    }
  }
  return nearest;
}
