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

type Workspace = Record<"u" | "v" | "sortedU" | "sortedV" | "radiiU" | "radiiV" | "points", Float64Array> &
  Record<"orderU" | "orderV" | "stripOf" | "countsU" | "countsV" | "owners" | "cursors" | "index", Int32Array>;

/** Room for the infinite values that the kernel puts before and after a sorted axis. */
const SENTINELS = 5;
let workspace: Workspace | undefined;

/** Kept between estimates, of which a series needs hundreds. The kernel does not need it cleared. */
function workspaceFor(n: number): Workspace {
  if (workspace && workspace.u.length >= n) return workspace;
  const strips = Math.ceil(Math.sqrt(n));
  const [doubles, integers] = [[Float64Array, n] as const, [Int32Array, n] as const];
  const padded = [Float64Array, n + SENTINELS] as const;
  workspace = kernel.allocate({
    ...{ u: doubles, v: doubles, sortedU: padded, sortedV: padded, radiiU: doubles, radiiV: doubles },
    ...{ orderU: integers, orderV: integers, stripOf: integers, countsU: integers, countsV: integers },
    points: [Float64Array, 2 * (n + 2 * strips)],
    owners: [Int32Array, n + 2 * strips],
    cursors: [Int32Array, strips],
    index: [Int32Array, 2 * n + 2],
  });
  return workspace;
}

function countsByStrips(u: Axis, v: Axis, shape: Neighbourhood): MarginalCounts {
  const n = v.values.length;
  const size = 2 * Math.ceil(1.5 * Math.sqrt(n));
  const space = workspaceFor(n);
  space.u.set(u.values);
  space.v.set(v.values);
  space.orderU.set(u.order);
  space.orderV.set(v.order);
  const { gather, layOut, findRadii, countWithin } = kernel.functions;
  const at = (array: ArrayBufferView): number => array.byteOffset;
  const { orderU, orderV, radiiU, radiiV, countsU, countsV, points, owners, stripOf, cursors, index } = space;
  const [sortedU, sortedV] = [space.sortedU, space.sortedV].map((array) => at(array) + array.BYTES_PER_ELEMENT);
  const isBox = Number(shape === "box");
  gather(at(space.u), at(orderU), n, sortedU);
  gather(at(space.v), at(orderV), n, sortedV);
  layOut(at(space.u), at(space.v), at(orderU), at(orderV), n, size, at(stripOf), at(cursors), at(points), at(owners));
  findRadii(
    at(points),
    at(owners),
    at(stripOf),
    at(cursors),
    sortedU,
    at(orderV),
    n,
    size,
    isBox,
    at(radiiU),
    at(radiiV),
  );
  if (isBox && radiiU.subarray(0, n).includes(-1)) fillRadii([u], v, KERNEL_NEIGHBOURS, shape, radiiU, radiiV);
  countWithin(sortedU, at(orderU), at(radiiU), n, isBox, at(index), at(countsU));
  countWithin(sortedV, at(orderV), at(radiiV), n, isBox, at(index), at(countsV));
  return [countsU.subarray(0, n), countsV.subarray(0, n)];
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
