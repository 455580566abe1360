import assert from "node:assert/strict";
import { test } from "node:test";
import { countPairsUntilEnough } from "../../numerics/neighbours/capped-pair-counts.js";
import { CoarseRows } from "../../numerics/neighbours/coarse-rows.js";
import { DistanceRows } from "../../numerics/neighbours/distance-rows.js";
import { countClosePairs } from "../../numerics/neighbours/pair-counts.js";
import { findStretchNeighbours } from "../../numerics/neighbours/stretch-search.js";
import { minimiseBrent } from "../../numerics/optimise/brent.js";
import { sortOrder } from "../../numerics/order.js";
import { RandomStream } from "../../numerics/random.js";
import { tabulate } from "../../numerics/vectors.js";

/** Series on 0 … 1: continuous, finely quantised and binary. */
function sampleSeries(length) {
  const random = new RandomStream(length);
  return [2 ** 30, 32, 2].map((levels) => tabulate(length, () => Math.floor(levels * random.uniform()) / (levels - 1)));
}

function maximumDistance(values, i, j, dimension, delay) {
  let distance = 0;
  for (let c = 0; c < dimension; c++)
    distance = Math.max(distance, Math.abs(values[i + c * delay] - values[j + c * delay]));
  return distance;
}

const radii = tabulate(11, (k) => 0.6 ** k);

/** Counts pair by pair, as the capped sum is defined. With no cap it is the plain count. */
function countDirectly(values, visits, { delay, dimension, window, enough }) {
  const examined = new Float64Array(radii.length);
  const close = Array.from({ length: dimension }, () => new Float64Array(radii.length));
  for (let visit = 0; visit < visits.length; visit++) {
    const first = close[dimension - 1].findIndex((count) => count < enough);
    if (first < 0) break;
    for (const other of visits.subarray(0, visit)) {
      if (Math.abs(other - visits[visit]) <= window) continue;
      for (let k = first; k < radii.length; k++) examined[k]++;
      for (let m = 1; m <= dimension; m++) {
        const distance = maximumDistance(values, other, visits[visit], m, delay);
        for (let k = first; k < radii.length && distance <= radii[k]; k++) close[m - 1][k]++;
      }
    }
  }
  return { examined, close };
}

test("bit sets count the pairs that a direct count does, within and across blocks", () => {
  for (const values of [8, 516, 700].flatMap(sampleSeries)) {
    const settings = { delay: 2, dimension: 3, window: values.length % 7, enough: Infinity };
    const { close } = countDirectly(values, new RandomStream().permutation(values.length - 4), settings);
    for (const firstCounted of [1, 3]) {
      const counted = countClosePairs(values, sortOrder(values), radii, { ...settings, firstCounted });
      assert.deepEqual(counted, close.slice(firstCounted - 1));
    }
  }
});

test("a capped count stops each radius at the visit that gives it enough pairs", () => {
  for (const values of [30, 300].flatMap(sampleSeries)) {
    const settings = { delay: 3, dimension: 4, window: 5, enough: 100 };
    const visits = new RandomStream().permutation(values.length - 9);
    assert.deepEqual(countPairsUntilEnough(values, visits, radii, settings), countDirectly(values, visits, settings));
  }
});

test("a row's k-th smallest distance does not depend on the guess", () => {
  for (const values of [40, 333].flatMap(sampleSeries)) {
    const rows = new DistanceRows(values, 2, 3);
    rows.measureMaximum(17);
    const distances = tabulate(rows.count, (j) => maximumDistance(values, 17, j, 3, 2));
    const ascending = distances.filter((_, j) => j >= 2 && (j < 15 || j > 19)).sort();
    for (const guess of [0, 1e-9, 0.3, ascending[8], Infinity]) {
      for (const k of [1, 9, ascending.length, ascending.length + 1]) {
        assert.equal(rows.kthSmallest(k, guess, 2, rows.count, 15, 19), ascending[k - 1] ?? NaN);
      }
    }
  }
});

test("coarse rows give exactly the ranked distances of exact rows, or give up", () => {
  const withOutlier = new RandomStream(5).uniforms(900).fill(2000, 450, 451);
  let answered = 0;
  for (const values of [...sampleSeries(900), withOutlier, tabulate(900, Math.sqrt)]) {
    for (const dimension of [1, 4]) {
      const [coarse, exact] = [new CoarseRows(values, dimension), new DistanceRows(values, 1, dimension)];
      for (let centre = 0; centre < 890; centre += 37) {
        const [found, expected] = [coarse, exact].map((rows) => {
          rows.measureMaximum(centre);
          const ranked = [rows.kthSmallest(100, 0.01, 3, 890, 200, 210)];
          if (ranked[0] >= 0) ranked.push(rows.narrow(30, 100));
          if (ranked[1] >= 0) ranked.push(rows.narrow(1, 30));
          return ranked.filter((distance) => !Number.isNaN(distance));
        });
        assert.deepEqual(found, expected.slice(0, found.length));
        answered += +(found.length === 3);
      }
    }
  }
  assert.ok(answered > 100);
  const crowded = new CoarseRows(sampleSeries(3000)[2], 1);
  crowded.measureMaximum(0);
  assert.equal(crowded.kthSmallest(100, 0, 0, 3000), NaN);
});

test("a stretch's neighbour is at the least distance above 0 in every dimension", () => {
  const settings = { dimensions: 5, window: 4, radius: 0.3 };
  for (const values of sampleSeries(200)) {
    const known = findStretchNeighbours(values, { ...settings, limit: 194 });
    const neighbours = findStretchNeighbours(values, { ...settings, limit: 180 }, known);
    assert.deepEqual(neighbours, findStretchNeighbours(values, { ...settings, limit: 180 }));
    for (let i = 0; i < 195; i += 3) {
      for (let m = 1; m <= 5; m++) {
        const distances = tabulate(180, (j) => maximumDistance(values, i, j, m, 1));
        const allowed = distances.filter((distance, j) => Math.abs(i - j) > 4 && distance > 0 && distance <= 0.3);
        assert.equal(distances[neighbours[5 * i + m - 1]], allowed.sort()[0]);
      }
    }
  }
});

test("Brent's search finds a smooth minimum, a corner and an end of the interval", () => {
  assert.ok(Math.abs(minimiseBrent(Math.cos, 0, 6, 1e-8).point - Math.PI) < 1e-6);
  assert.ok(Math.abs(minimiseBrent((x) => Math.abs(x - 2), -50, 100, 1e-8).point - 2) < 1e-6);
  assert.ok(Math.abs(minimiseBrent(Math.exp, 1, 9, 1e-8).point - 1) < 1e-6);
});
