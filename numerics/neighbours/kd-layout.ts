import { partitionAt } from "./partition.js";
import type { Points } from "./points.js";

/** A balanced k-d tree in flat arrays. The root is node 1, and node i has the children 2i and 2i + 1. */
export interface KdLayout {
  /** The positions of the points, leaf by leaf. */
  readonly order: Int32Array;
  /** The points in that order, followed by a few unused ones so that they can be read four at a time. */
  readonly coordinates: Float64Array;
  /** Nodes from this one on are leaves. */
  readonly firstLeaf: number;
  /** Where each leaf starts in `order`, and then the number of points. */
  readonly leafStarts: Int32Array;
  readonly splitAxes: Int32Array;
  /** The left child is at most this on the split axis, and the right child at least. */
  readonly splitValues: Float64Array;
  /** For each node and axis, the least and the greatest coordinate. */
  readonly boxes: Float64Array;
  /** For each node, the least and the greatest position. */
  readonly spans: Int32Array;
}

const AXIS_SAMPLE = 24;

/** Halves the points along their widest axis until no leaf holds more than `leafSize`. */
export function layOutKdTree(points: Points, leafSize: number): KdLayout {
  const { count, dimension } = points;
  let firstLeaf = 1;
  while (firstLeaf * leafSize < count) firstLeaf *= 2;
  const layout: KdLayout = {
    order: new Int32Array(count),
    coordinates: new Float64Array((count + 3) * dimension),
    firstLeaf,
    leafStarts: new Int32Array(firstLeaf + 1).fill(count),
    splitAxes: new Int32Array(firstLeaf),
    splitValues: new Float64Array(firstLeaf),
    boxes: new Float64Array(4 * firstLeaf * dimension),
    spans: new Int32Array(4 * firstLeaf),
  };
  for (let i = 0; i < count; i++) layout.order[i] = i;
  split(points, layout, new Float64Array(count), 1, 0, count);
  return layout;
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
  layout.splitAxes[node] = axis;
  layout.splitValues[node] = keys[middle];
  split(points, layout, keys, 2 * node, start, middle);
  split(points, layout, keys, 2 * node + 1, middle, end);

  const width = 2 * dimension;
  for (let at = node * width, left = 2 * at; at < (node + 1) * width; at += 2, left += 2) {
    boxes[at] = Math.min(boxes[left], boxes[left + width]);
    boxes[at + 1] = Math.max(boxes[left + 1], boxes[left + width + 1]);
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
  const { order, coordinates, boxes, spans } = layout;
  layout.leafStarts[node - layout.firstLeaf] = start;
  for (let axis = 0; axis < dimension; axis++) {
    let least = Infinity;
    let greatest = -Infinity;
    for (let i = start; i < end; i++) {
      const value = points.coordinates[order[i] * dimension + axis];
      coordinates[i * dimension + axis] = value;
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
    }
    boxes[2 * (node * dimension + axis)] = least;
    boxes[2 * (node * dimension + axis) + 1] = greatest;
  }
  spans[2 * node] = points.count;
  for (let i = start; i < end; i++) {
    spans[2 * node] = Math.min(spans[2 * node], order[i]);
    spans[2 * node + 1] = Math.max(spans[2 * node + 1], order[i]);
  }
}
