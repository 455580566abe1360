import { Within } from "../../numerics/neighbours/collectors.js";
import { KdTree } from "../../numerics/neighbours/kd-tree.js";
import { localAverages } from "../../numerics/neighbours/local-average.js";
import { delayVectors } from "../../numerics/neighbours/points.js";
import { RandomStream } from "../../numerics/random.js";
import { tabulate } from "../../numerics/vectors.js";
import type { KernelComparison } from "../kernels.js";

const COUNT = 1003;
const GUESS = 28;
// Hundredths, so that many distances tie.
const values = new RandomStream(1).uniforms(2 * COUNT + 6).map((value) => Math.round(100 * value) / 100);
const points = delayVectors(values, 1, 3, COUNT);
const responses = values.subarray(3);
const queries = delayVectors(values.subarray(COUNT), 1, 3, COUNT + 2);
const rule = { radii: tabulate(39, (level) => 1e-3 * 1.2 ** level), fewest: 30, skipped: 3 };

function countWithin({ distances, count }: Within, radius: number): number {
  let inside = 0;
  for (let i = 0; i < count; i++) inside += +(distances[i] <= radius);
  return inside;
}

function plainAverage(tree: KdTree, found: Within, query: number): number {
  let level = GUESS - 1;
  do {
    found.bound = rule.radii[++level];
    tree.search(queries, query, found, query, query + rule.skipped - 1);
  } while (found.count < rule.fewest);
  while (level > 0 && countWithin(found, rule.radii[level - 1]) >= rule.fewest) level--;
  let total = 0;
  for (let i = 0; i < found.count; i++) {
    total += +(found.distances[i] <= rule.radii[level]) * responses[found.positions[i]];
  }
  return total / countWithin(found, rule.radii[level]);
}

export const comparisons: KernelComparison[] = [
  {
    work: "1,005 averages over at least 30 neighbours among 1,003 points, against a k-d tree",
    tolerance: 1e-13,
    plain() {
      const tree = new KdTree(points, "maximum");
      const found = new Within(COUNT);
      return tabulate(queries.count, (query) => plainAverage(tree, found, query));
    },
    simd: () => localAverages(points, responses, queries, rule, new Uint8Array(queries.count).fill(GUESS)),
  },
];
