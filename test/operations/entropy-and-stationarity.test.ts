import assert from "node:assert/strict";
import { test } from "node:test";
import { Series, zScored } from "../../core/series.js";
import { RandomStream } from "../../numerics/random.js";
import { cumulativeSum, tabulate } from "../../numerics/vectors.js";
import { recurrencePeriodEntropy } from "../../operations/entropy/recurrence-period-entropy.js";
import { wordEntropy } from "../../operations/entropy/word-entropy.js";
import { horizontalDegrees, naturalDegrees } from "../../operations/networks/visibility.js";
import { fluctuationAnalysis } from "../../operations/scaling/fluctuation-analysis.js";
import { phillipsPerronTest } from "../../operations/stationarity/phillips-perron-test.js";
import { spectralEntropy } from "../../operations/stationarity/spectral-entropy.js";
import { varianceRatioTest } from "../../operations/stationarity/variance-ratio-test.js";
import { transitionMatrix } from "../../operations/symbolic/transition-matrix.js";

const noise = zScored(new Series(new RandomStream(1).normals(4000)));
const walk = new Series(cumulativeSum(noise.values));

const assertNear = (actual, expected, tolerance) =>
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);

test("word entropy is ln(bins) a symbol for noise, and shared among the letters of a cycle", () => {
  assertNear(wordEntropy.compute(noise, [3], [2]), Math.log(3), 0.005);
  const cycle = new Series(tabulate(4000, (t) => t % 4));
  assertNear(wordEntropy.compute(cycle, [4], [5]), Math.log(4) / 5, 1e-6);
});

test("isolated steps give the robust variance-ratio test no variance, and so the smallest p-value", () => {
  for (let length = 201; length < 240; length += 2) {
    const pulse = new Series(tabulate(length, (t) => +(t > 50 && t < 120)));
    assert.equal(varianceRatioTest.compute(pulse, [2, 2], [1, 0]).IIDperiodminpValue, 0);
  }
});

test("recurrence periods are those of a direct search, through flat and slowly drifting stretches", () => {
  const values = tabulate(600, (t) =>
    t % 200 < 120 ? 0.001 * (t % 200) * Math.floor(t / 200) : 0.1 * noise.values[t],
  );
  const count = values.length - 4;
  const isClose = (i, j) => Math.hypot(...[0, 2, 4].map((k) => values[i + k] - values[j + k])) <= 0.12;
  const tally = new Map();
  for (let i = 0; i < count; i++) {
    let j = i;
    while (j < count && isClose(i, j)) j++;
    while (j < count && !isClose(i, j)) j++;
    if (j < count) tally.set(j - i, (tally.get(j - i) ?? 0) + 1);
  }
  const shares = [...tally.values()].map((returns, _, all) => returns / all.reduce((a, b) => a + b));
  const expected = -shares.reduce((nats, share) => nats + share * Math.log(share), 0);
  assertNear(recurrencePeriodEntropy.compute(new Series(values), 3, 2).H, expected, 1e-12);
});

test("spectral entropy is 0 for a sine, and 1 − (1 − γ)/ln K for noise", () => {
  assertNear(spectralEntropy(tabulate(200, (t) => Math.sin((2 * Math.PI * t) / 20))), 0, 1e-12);
  assertNear(spectralEntropy(noise.values), 1 - (1 - 0.5772) / Math.log(2001), 0.01);
});

test("the Phillips–Perron test rejects about 5% of random walks at the 5% level, and rejects noise", () => {
  const stream = new RandomStream(2);
  const pValueOf = (series) => phillipsPerronTest.compute(series, [2]).minpValue;
  const pValues = tabulate(1000, () => pValueOf(new Series(cumulativeSum(stream.normals(200)))));
  assertNear(pValues.filter((p) => p < 0.05).length / 1000, 0.05, 0.02);
  assert.equal(pValueOf(noise), 0.001);
});

test("the covariance of a transition table's columns is singular", () => {
  for (const size of [3, 4, 5]) {
    const { mineigcov, maxeigcov } = transitionMatrix.compute(walk, "quantile", size, 1);
    assert.ok(Math.abs(mineigcov) < 1e-12 * maxeigcov);
  }
});

test("the DFA exponent is 0.5 for noise and 1.5 for a random walk", () => {
  assertNear(fluctuationAnalysis.compute(noise, 2, "dfa", 50, 1).alpha, 0.5, 0.1);
  assertNear(fluctuationAnalysis.compute(walk, 2, "dfa", 50, 1).alpha, 1.5, 0.1);
});

test("visibility degrees are those found by testing every pair, ties included", () => {
  const stream = new RandomStream(3);
  for (let round = 0; round < 20; round++) {
    const heights = cumulativeSum(stream.normals(60).map(Math.round));
    const slope = (i, j) => (heights[j] - heights[i]) / (j - i);
    const between = (i, j, passes) => heights.every((_, l) => l <= i || l >= j || passes(l));
    const degreesBy = (linked) =>
      heights.map((_, a) => heights.filter((_, b) => a !== b && linked(Math.min(a, b), Math.max(a, b))).length);
    const natural = (i, j) => between(i, j, (l) => slope(i, l) < slope(i, j));
    const level = (i, j) =>
      heights[i] !== heights[j] && between(i, j, (l) => heights[l] <= Math.min(heights[i], heights[j]));
    assert.deepEqual(naturalDegrees(heights), degreesBy(natural));
    assert.deepEqual(horizontalDegrees(heights), degreesBy(level));
  }
});
