/** The neighbour counts on which Kraskov's estimates rest. All distances are in the maximum norm. */
import { type Collector, EVERY_TIE, Nearest } from "../neighbours/collectors.js";
import { KdTree } from "../neighbours/kd-tree.js";
import type { Points } from "../neighbours/points.js";
import { Kernel } from "../wasm/kernel.js";

/** One coordinate of the points, and the positions that put it in ascending order. */
export interface Axis {
  readonly values: Float64Array;
  readonly order: Int32Array;
}

/**
 * `square`: count what is strictly nearer than the k-th neighbour. `box`: count what is no farther, in each margin,
 * than the farthest of the k neighbours is in that margin; the earlier of equidistant points is a neighbour first.
 */
export type Neighbourhood = "square" | "box";

/** By position, the number of other points in the neighbourhood's shadow on U, and on V. */
export type MarginalCounts = readonly [u: Int32Array, v: Int32Array];

type Routine = (...pointersAndSizes: number[]) => void;
const kernel = new Kernel<Record<"layOut" | "findRadii" | "gather" | "countWithin", Routine>>("plane-neighbours");
const KERNEL_NEIGHBOURS = 4;

/** For more than k finite points. The counts are valid until the next call. */
export function marginalCounts(u: readonly Axis[], v: Axis, k: number, shape: Neighbourhood): MarginalCounts {
  return u.length === 1 && k === KERNEL_NEIGHBOURS ? countsByStrips(u[0], v, shape) : countsByTree(u, v, k, shape);
}

function countsByStrips(u: Axis, v: Axis, shape: Neighbourhood): MarginalCounts {
  const n = v.values.length;
  const size = 2 * Math.ceil(1.5 * Math.sqrt(n));
  const strips = Math.ceil(n / size);
  const [doubles, integers] = [[Float64Array, n] as const, [Int32Array, n] as const];
  const arrays = kernel.allocate({
    ...{ u: doubles, v: doubles, sortedU: doubles, sortedV: doubles, radiiU: doubles, radiiV: doubles },
    ...{ orderU: integers, orderV: integers, stripOf: integers, countsU: integers, countsV: integers },
    points: [Float64Array, 2 * (n + 2 * strips)],
    owners: [Int32Array, n + 2 * strips],
    cursors: [Int32Array, strips],
  });
  arrays.u.set(u.values);
  arrays.v.set(v.values);
  arrays.orderU.set(u.order);
  arrays.orderV.set(v.order);
  const run = (name: keyof Omit<typeof kernel.functions, "memory">, ...args: (ArrayBufferView | number)[]): void =>
    kernel.functions[name](...args.map((arg) => (typeof arg === "number" ? arg : arg.byteOffset)));
  const { sortedU, sortedV, orderU, orderV, radiiU, radiiV, countsU, countsV, points, owners, stripOf, cursors } =
    arrays;
  const isBox = Number(shape === "box");
  run("gather", arrays.u, orderU, n, sortedU);
  run("gather", arrays.v, orderV, n, sortedV);
  run("layOut", arrays.u, arrays.v, orderU, orderV, n, size, stripOf, cursors, points, owners);
  run("findRadii", points, owners, stripOf, cursors, sortedU, orderV, n, size, isBox, radiiU, radiiV);
  if (isBox && radiiU.includes(-1)) fillRadii([u], v, KERNEL_NEIGHBOURS, shape, radiiU, radiiV);
  run("countWithin", sortedU, arrays.u, radiiU, n, isBox, countsU);
  run("countWithin", sortedV, arrays.v, radiiV, n, isBox, countsV);
  return [countsU, countsV];
}

/** The same for any k and any number of coordinates of U. */
export function countsByTree(u: readonly Axis[], v: Axis, k: number, shape: Neighbourhood): MarginalCounts {
  const radiiU = new Float64Array(v.values.length).fill(-1);
  const radiiV = new Float64Array(v.values.length);
  fillRadii(u, v, k, shape, radiiU, radiiV);
  const countsU = u.length === 1 ? countOnLine(u[0], radiiU, shape) : countInSpace(pointsOf(u), radiiU, shape);
  return [countsU, countOnLine(v, radiiV, shape)];
}

function pointsOf(axes: readonly Axis[]): Points {
  const count = axes[0].values.length;
  const coordinates = new Float64Array(count * axes.length);
  axes.forEach(({ values }, axis) => {
    for (let i = 0; i < count; i++) coordinates[i * axes.length + axis] = values[i];
  });
  return { coordinates, count, dimension: axes.length };
}

/** Finds both radii of the points whose radius in U is still negative. */
function fillRadii(
  u: readonly Axis[],
  v: Axis,
  k: number,
  shape: Neighbourhood,
  radiiU: Float64Array,
  radiiV: Float64Array,
): void {
  const points = pointsOf([...u, v]);
  const tree = new KdTree(points, "maximum");
  const nearest = new Nearest(k);
  for (const i of tree.order) {
    if (radiiU[i] >= 0) continue;
    tree.search(points, i, nearest, i, i);
    if (shape === "square") {
      radiiU[i] = radiiV[i] = nearest.distances[k - 1];
      continue;
    }
    for (const axis of u) radiiU[i] = Math.max(radiiU[i], reach(axis.values, i, nearest.positions));
    radiiV[i] = reach(v.values, i, nearest.positions);
  }
}

function reach(values: Float64Array, own: number, neighbours: Int32Array): number {
  let farthest = 0;
  for (let j = 0; j < neighbours.length; j++) {
    farthest = Math.max(farthest, Math.abs(values[neighbours[j]] - values[own]));
  }
  return farthest;
}

function countOnLine({ values, order }: Axis, radii: Float64Array, shape: Neighbourhood): Int32Array {
  const counts = new Int32Array(values.length);
  const closed = shape === "box";
  for (let rank = 0; rank < order.length; rank++) {
    const i = order[rank];
    for (let way = -1; way <= 1; way += 2) {
      let inside = 0;
      for (let outside = way < 0 ? rank + 1 : order.length - rank; outside - inside > 1; ) {
        const middle = (inside + outside) >>> 1;
        const gap = Math.abs(values[order[rank + way * middle]] - values[i]);
        if (gap < radii[i] || (closed && gap === radii[i])) inside = middle;
        else outside = middle;
      }
      counts[i] += inside;
    }
  }
  return counts;
}

class Tally implements Collector {
  bound = Infinity;
  count = 0;
  readonly lastTie = EVERY_TIE;
  readonly #closed: boolean;

  constructor(closed: boolean) {
    this.#closed = closed;
  }

  reset(): void {
    this.count = 0;
  }

  offer(_position: number, distance: number): void {
    if (this.#closed || distance < this.bound) this.count++;
  }
}

function countInSpace(points: Points, radii: Float64Array, shape: Neighbourhood): Int32Array {
  const tree = new KdTree(points, "maximum");
  const tally = new Tally(shape === "box");
  const counts = new Int32Array(points.count);
  for (const i of tree.order) {
    tally.bound = radii[i];
    tree.search(points, i, tally, i, i);
    counts[i] = tally.count;
  }
  return counts;
}
