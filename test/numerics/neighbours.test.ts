import assert from "node:assert/strict";
import { test } from "node:test";
import { Nearest, Within } from "../../numerics/neighbours/collectors.js";
import { KdTree, smallestInOrder } from "../../numerics/neighbours/kd-tree.js";
import { delayVectors } from "../../numerics/neighbours/points.js";
import { RandomStream } from "../../numerics/random.js";
import { roundToSignificant } from "../../numerics/significant.js";
import { tabulate } from "../../numerics/vectors.js";
import { squaredDistance } from "../support/distances.js";

/** Continuous, finely and coarsely quantised, and constant series of assorted lengths. */
function* sampleSeries(seed) {
  const random = new RandomStream(seed);
  for (const levels of [1e9, 20, 2, 1]) {
    for (const length of [9, 70, 330]) yield tabulate(length, () => Math.floor(levels * random.uniform()) / levels);
  }
}

function maximumDistance({ coordinates, dimension }, i, j) {
  const gaps = tabulate(dimension, (c) => Math.abs(coordinates[i * dimension + c] - coordinates[j * dimension + c]));
  return Math.max(...gaps);
}

for (const [metric, distance] of [
  ["squaredEuclidean", squaredDistance],
  ["maximum", maximumDistance],
] as const) {
  test(`a k-d tree finds what comparing every point finds (${metric})`, () => {
    for (const values of sampleSeries(1)) {
      for (const dimension of [1, 3, 5]) {
        const points = delayVectors(values, 2, dimension);
        const tree = new KdTree(points, metric);
        const nearest = new Nearest(6);
        const within = new Within(points.count, 0.25);
        for (let i = 0; i < points.count; i += 7) {
          const all = Array.from({ length: points.count }, (_, j) => ({ j, d: distance(points, i, j) }))
            .filter(({ j }) => Math.abs(j - i) > 3)
            .sort((a, b) => a.d - b.d);
          tree.search(points, i, nearest, i - 3, i + 3);
          const found = Array.from(nearest.positions.subarray(0, nearest.count), (j, at) => ({
            j,
            d: nearest.distances[at],
          }));
          assert.deepEqual(found, all.slice(0, 6));
          tree.search(points, i, within, i - 3, i + 3);
          const inside = Int32Array.from(
            all.filter(({ d }) => d <= 0.25),
            ({ j }) => j,
          );
          assert.deepEqual(within.positions.slice(0, within.count).sort(), inside.sort());
        }
      }
    }
  });
}

test("the distances within a bound come out in order", () => {
  for (const values of sampleSeries(3)) {
    const points = delayVectors(values, 1, 2);
    const k = Math.ceil(points.count / 3);
    const ascending = tabulate(points.count, (j) => squaredDistance(points, 5, j)).sort();
    const { kth } = new KdTree(points, "squaredEuclidean").surround(points, 5, k, 2, 0, -1);
    assert.equal(kth, ascending[k - 1]);
    assert.deepEqual(smallestInOrder(k).slice(), ascending.slice(0, k));
  }
});

test("trees can take turns, but a collector cannot start a search", () => {
  const clouds = [4, 5].map((seed) => delayVectors(new RandomStream(seed).uniforms(50 * seed), 1, 2));
  const trees = clouds.map((points) => new KdTree(points, "squaredEuclidean"));
  const nearest = new Nearest(1);
  const meddling = new Within(clouds[0].count);
  meddling.offer = () => trees[1].search(clouds[1], 0, nearest);
  assert.throws(() => trees[0].search(clouds[0], 0, meddling), /must not start another search/);
  for (let i = 0; i < 20; i++) {
    const points = clouds[i % 2];
    trees[i % 2].search(points, i, nearest, i, i);
    assert.equal(nearest.distances[0], tabulate(points.count, (j) => squaredDistance(points, i, j)).sort()[1]);
  }
});

test("rounding to significant digits agrees with decimal printing, and sends exact ties to the even digit", () => {
  const random = new RandomStream(2);
  for (let i = 0; i < 5000; i++) {
    const value = random.normal() * 10 ** (50 * random.uniform() - 30);
    assert.equal(roundToSignificant(value, 7), Number(value.toPrecision(7)));
  }
  assert.equal(roundToSignificant(1234566.5, 7), 1234566);
  assert.equal(roundToSignificant(-1234567.5, 7), -1234568);
  assert.equal(roundToSignificant(1.0078125, 7), 1.007812);
  assert.equal(roundToSignificant(12345665, 7), 12345660);
});
