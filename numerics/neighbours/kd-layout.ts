import { partitionAt } from "./partition.js";
import type { Points } from "./points.js";

/** Points are stored, and measured, this many at a time. */
export const GROUP = 8;

/** A balanced k-d tree in flat arrays. The root is node 1, and node i has the children 2i and 2i + 1. */
export interface KdLayout {
  readonly dimension: number;
  /** The positions of the points, leaf by leaf. */
  readonly order: Int32Array;
  /** Nodes from this one on are leaves. */
  readonly firstLeaf: number;
  /** The room in each leaf: a whole number of groups. */
  readonly leafSize: number;
  /** Where each leaf starts in `order`, and then the number of points. */
  readonly leafStarts: Int32Array;
  /** By leaf, group and axis, the coordinates of a group's points; NaN where there is no point. */
  readonly leaves: Float64Array;
  /** By node and axis, the least coordinate of each of its two children, and then the greatest of each. */
  readonly boxes: Float64Array;
  /** For each node, the least and the greatest position. */
  readonly spans: Int32Array;
  /** For each node, 1 if all its points are the same. */
  readonly isPoint: Uint8Array;
}

const AXIS_SAMPLE = 16;

/** Halves the points along their widest axis until no leaf holds more than `largestLeaf`. */
export function layOutKdTree(points: Points, largestLeaf: number): KdLayout {
  const { count, dimension } = points;
  let firstLeaf = 1;
  while (firstLeaf * largestLeaf < count) firstLeaf *= 2;
  const leafSize = GROUP * Math.ceil(count / firstLeaf / GROUP);
  const layout: KdLayout = {
    dimension,
    order: new Int32Array(count),
    firstLeaf,
    leafSize,
    leafStarts: new Int32Array(firstLeaf + 1).fill(count),
    leaves: new Float64Array(firstLeaf * leafSize * dimension).fill(NaN),
    boxes: new Float64Array(4 * firstLeaf * dimension),
    spans: new Int32Array(4 * firstLeaf),
    isPoint: new Uint8Array(2 * firstLeaf).fill(1),
  };
  for (let i = 0; i < count; i++) layout.order[i] = i;
  split(points, layout, new Float64Array(count), 1, 0, count);
  for (let node = 1; node < 2 * firstLeaf; node++) {
    for (let axis = 0, at = boxOf(node, dimension); axis < dimension; axis++, at += 4) {
      if (layout.boxes[at] !== layout.boxes[at + 2]) layout.isPoint[node] = 0;
    }
  }
  return layout;
}

/** Where a node's least coordinate on the first axis is kept, among its parent's boxes. */
function boxOf(node: number, dimension: number): number {
  return 4 * (node >> 1) * dimension + (node & 1);
}

function split(points: Points, layout: KdLayout, keys: Float64Array, node: number, start: number, end: number): void {
  if (node >= layout.firstLeaf) {
    fillLeaf(points, layout, node, start, end);
    return;
  }
  const { coordinates, dimension } = points;
  const { order, boxes, spans } = layout;
  const axis = widestAxis(points, order, start, end);
  const middle = (start + end) >> 1;
  for (let i = start; i < end; i++) keys[i] = coordinates[order[i] * dimension + axis];
  partitionAt(keys, order, start, end, middle);
  split(points, layout, keys, 2 * node, start, middle);
  split(points, layout, keys, 2 * node + 1, middle, end);

  const own = boxOf(node, dimension);
  const children = boxOf(2 * node, dimension);
  for (let at = 0; at < 4 * dimension; at += 4) {
    boxes[own + at] = Math.min(boxes[children + at], boxes[children + at + 1]);
    boxes[own + at + 2] = Math.max(boxes[children + at + 2], boxes[children + at + 3]);
  }
  spans[2 * node] = Math.min(spans[4 * node], spans[4 * node + 2]);
  spans[2 * node + 1] = Math.max(spans[4 * node + 1], spans[4 * node + 3]);
}

/** The axis of greatest variance among a few of the points. It affects only speed. */
function widestAxis({ coordinates, dimension }: Points, order: Int32Array, start: number, end: number): number {
  const stride = Math.ceil((end - start) / AXIS_SAMPLE);
  let widest = 0;
  let greatest = 0;
  for (let axis = 0; axis < dimension; axis++) {
    const origin = coordinates[order[start] * dimension + axis];
    let taken = 0;
    let total = 0;
    let squares = 0;
    for (let i = start; i < end; i += stride, taken++) {
      const offset = coordinates[order[i] * dimension + axis] - origin;
      total += offset;
      squares += offset * offset;
    }
    const spread = squares - (total * total) / taken;
    if (spread <= greatest) continue;
    greatest = spread;
    widest = axis;
  }
  return widest;
}

function fillLeaf(points: Points, layout: KdLayout, node: number, start: number, end: number): void {
  const { dimension } = points;
  const { order, leaves, boxes, spans } = layout;
  const leaf = node - layout.firstLeaf;
  layout.leafStarts[leaf] = start;
  for (let axis = 0; axis < dimension; axis++) {
    const first = leaf * layout.leafSize * dimension + axis * GROUP;
    let least = Infinity;
    let greatest = -Infinity;
    for (let i = 0; i < end - start; i++) {
      const value = points.coordinates[order[start + i] * dimension + axis];
      leaves[first + (i & -GROUP) * dimension + (i & (GROUP - 1))] = value;
      if (value < least) least = value;
      if (value > greatest) greatest = value;
    }
    boxes[boxOf(node, dimension) + 4 * axis] = least;
    boxes[boxOf(node, dimension) + 4 * axis + 2] = greatest;
  }
  spans[2 * node] = points.count;
  for (let i = start; i < end; i++) {
    spans[2 * node] = Math.min(spans[2 * node], order[i]);
    spans[2 * node + 1] = Math.max(spans[2 * node + 1], order[i]);
  }
}
