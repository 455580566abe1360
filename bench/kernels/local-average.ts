import { localAverages } from "../../numerics/neighbours/local-average.js";
import { delayVectors } from "../../numerics/neighbours/points.js";
import { countBelow, sortOrder } from "../../numerics/order.js";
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

const order = sortOrder(values.subarray(0, COUNT));
const keys = tabulate(COUNT, (place) => values[order[place]]);
const distances = new Float64Array(COUNT);
const found = new Float64Array(COUNT);

/** Lists the distances and the responses of the points within the radius, from a band of the first coordinate. */
function listWithin(query: number, radius: number): number {
  const [x, y, z] = queries.coordinates.subarray(3 * query, 3 * query + 3);
  const reach = radius + 1e-12;
  let count = 0;
  for (let place = countBelow(keys, x - reach); place < COUNT && keys[place] <= x + reach; place++) {
    const i = order[place];
    if (Math.abs(values[i + 1] - y) > radius || (i >= query && i < query + rule.skipped)) continue;
    distances[count] = Math.max(Math.abs(values[i] - x), Math.abs(values[i + 1] - y), Math.abs(values[i + 2] - z));
    found[count] = responses[i];
    count += +(distances[count] <= radius);
  }
  return count;
}

function countWithin(listed: number, radius: number): number {
  let inside = 0;
  for (let i = 0; i < listed; i++) inside += +(distances[i] <= radius);
  return inside;
}

function plainAverage(query: number): number {
  let level = GUESS - 1;
  let listed = 0;
  while (listed < rule.fewest) listed = listWithin(query, rule.radii[++level]);
  while (level > 0 && countWithin(listed, rule.radii[level - 1]) >= rule.fewest) level--;
  let total = 0;
  for (let i = 0; i < listed; i++) total += +(distances[i] <= rule.radii[level]) * found[i];
  return total / countWithin(listed, rule.radii[level]);
}

export const comparisons: KernelComparison[] = [
  {
    work: "1,005 averages over at least 30 neighbours among 1,003 points",
    tolerance: 1e-13,
    plain: () => tabulate(queries.count, plainAverage),
    simd: () => localAverages(points, responses, queries, rule, new Uint8Array(queries.count).fill(GUESS)),
  },
];
