import { Nearest } from "../../numerics/neighbours/collectors.js";
import { GROUP, type KdLayout, layOutKdTree } from "../../numerics/neighbours/kd-layout.js";
import { KdTree } from "../../numerics/neighbours/kd-tree.js";
import { delayVectors } from "../../numerics/neighbours/points.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const DIMENSION = 6;
const RANK = 5;
const points = delayVectors(seeded(4).normals(3000), 1, DIMENSION);

function scanLeaf(layout: KdLayout, leaf: number, query: Float64Array, best: Float64Array): void {
  const { leaves, leafStarts, leafSize } = layout;
  for (let i = 0; i < leafStarts[leaf + 1] - leafStarts[leaf]; i++) {
    const first = (leaf * leafSize + (i & -GROUP)) * DIMENSION + (i % GROUP);
    let distance = 0;
    for (let axis = 0; axis < DIMENSION; axis++) {
      const step = leaves[first + axis * GROUP] - query[axis];
      distance += step * step;
    }
    if (distance >= best[RANK - 1]) continue;
    let place = RANK - 1;
    for (; place > 0 && best[place - 1] > distance; place--) best[place] = best[place - 1];
    best[place] = distance;
  }
}

function boxDistance(boxes: Float64Array, first: number, query: Float64Array): number {
  let distance = 0;
  for (let axis = 0, at = first; axis < DIMENSION; axis++, at += 4) {
    const below = boxes[at] - query[axis];
    const above = query[axis] - boxes[at + 2];
    const gap = 0.5 * (below + Math.abs(below) + above + Math.abs(above));
    distance += gap * gap;
  }
  return distance;
}

function descend(layout: KdLayout, node: number, query: Float64Array, best: Float64Array): void {
  if (node >= layout.firstLeaf) {
    scanLeaf(layout, node - layout.firstLeaf, query, best);
    return;
  }
  const left = boxDistance(layout.boxes, 4 * node * DIMENSION, query);
  const right = boxDistance(layout.boxes, 4 * node * DIMENSION + 1, query);
  const nearer = 2 * node + +(right < left);
  if (Math.min(left, right) <= best[RANK - 1]) descend(layout, nearer, query, best);
  if (Math.max(left, right) <= best[RANK - 1]) descend(layout, nearer ^ 1, query, best);
}

export const comparisons: KernelComparison[] = [
  {
    work: "k-d tree of 3,000 points in 6 dimensions, and the 5 nearest to each",
    tolerance: 0,
    plain() {
      const layout = layOutKdTree(points, 16);
      const best = new Float64Array(RANK);
      const farthest = new Float64Array(points.count);
      for (const i of layout.order) {
        descend(layout, 1, points.coordinates.subarray(i * DIMENSION), best.fill(Infinity));
        farthest[i] = best[RANK - 1];
      }
      return farthest;
    },
    simd() {
      const tree = new KdTree(points, "squaredEuclidean");
      const nearest = new Nearest(RANK);
      const farthest = new Float64Array(points.count);
      for (const i of tree.order) {
        tree.search(points, i, nearest);
        farthest[i] = nearest.distances[RANK - 1];
      }
      return farthest;
    },
  },
];
