import assert from "node:assert/strict";
import { test } from "node:test";
import { fitCurve } from "../../numerics/fit/curve-fit.js";
import { detrend, fitLine } from "../../numerics/fit/line.js";
import { exponential, fitGauss2, fitPower1 } from "../../numerics/fit/named-models.js";
import { detrendPolynomial, fitPolynomial } from "../../numerics/fit/polynomial.js";
import { fitRobustLine } from "../../numerics/fit/robust-line.js";
import { fitSinusoids } from "../../numerics/fit/sinusoids.js";
import { blockVariances, pooledFluctuations } from "../../numerics/fluctuation.js";
import { RandomStream } from "../../numerics/random.js";
import { range, sumOfSquares } from "../../numerics/summaries.js";
import { UndefinedResult } from "../../numerics/undefined.js";
import { cumulativeSum, evenGrid, sequence } from "../../numerics/vectors.js";

function assertNear(actual, expected, tolerance = 1e-7) {
  assert.equal(actual.length, expected.length);
  for (let i = 0; i < expected.length; i++) {
    assert.ok(Math.abs(actual[i] - expected[i]) <= tolerance, `entry ${i}: ${actual[i]} is not ${expected[i]}`);
  }
}

test("a polynomial fit recovers random coefficients, highest power first", () => {
  const stream = new RandomStream(1);
  for (let degree = 0; degree <= 5; degree++) {
    const coefficients = stream.normals(degree + 1);
    const x = stream.normals(30);
    const y = x.map((at) => coefficients.reduce((value, coefficient) => value * at + coefficient, 0));
    assertNear(fitPolynomial(x, y, degree).coefficients, coefficients);
  }
});

test("block fluctuations are those of each block's own polynomial residuals", () => {
  const profile = cumulativeSum(new RandomStream(2).normals(103));
  assertNear(detrend(profile), detrendPolynomial(profile, 1));
  for (const size of [5, 12, 51]) {
    for (let degree = 0; degree <= 3; degree++) {
      const blocks = Array.from({ length: Math.floor(103 / size) }, (_, i) =>
        detrendPolynomial(profile.subarray(i * size, (i + 1) * size), degree),
      );
      const sizes = Float64Array.of(size);
      const expectedSquares = blocks.map((residuals) => sumOfSquares(residuals) / size);
      assertNear(blockVariances(profile, sizes, degree)[0], expectedSquares, 1e-11);
      const expectedRange = Math.hypot(...blocks.map(range)) / Math.sqrt(blocks.length);
      assertNear(pooledFluctuations(profile, sizes, degree).ranges, [expectedRange], 1e-11);
    }
  }
});

test("the robust line ignores outliers and pairs with a NaN", () => {
  const x = sequence(1, 60);
  const noise = new RandomStream(3).normals(60);
  const y = x.map((at, i) => 4 - 0.5 * at + 0.01 * noise[i] + (at > 55 ? 80 : 0));
  assert.ok(Math.abs(fitLine(x, y).slope + 0.5) > 0.3);
  y[7] = NaN;
  const { slope, intercept } = fitRobustLine(x, y);
  assertNear([slope, intercept], [-0.5, 4], 0.01);
  assert.throws(() => fitRobustLine(x.subarray(6, 9), y.subarray(6, 9)), UndefinedResult);
});

test("curve fits recover exact models", () => {
  const x = evenGrid(0.5, 10, 80);
  const decay = x.map((at) => 3 * Math.exp(-0.4 * at) + 2);
  assertNear(fitCurve(exponential, x, decay, [1, -1, 0]).coefficients, [3, -0.4, 2]);
  const power = x.map((at) => 2 * at ** -1.5);
  assertNear(fitPower1(x, power).coefficients, [2, -1.5]);
  const bumps = x.map((at) => 2 * Math.exp(-((at - 3) ** 2)) + Math.exp(-(((at - 8) / 0.6) ** 2)));
  assertNear(fitGauss2(x, bumps).coefficients.map(Math.abs), [2, 3, 1, 1, 8, 0.6]);
  const waves = sequence(1, 301).map((t) => 2 * Math.sin(0.31 * t + 1) + 0.7 * Math.sin(1.9 * t - 2));
  assertNear(fitSinusoids(waves, fitSinusoids(waves)).coefficients, [2, 0.31, 1, 0.7, 1.9, -2]);
});

test("a curve fit stops at a bound and fits the other coefficients there", () => {
  const x = evenGrid(0, 5, 20);
  const y = x.map((at) => Math.exp(-at));
  const bounds = { lower: [-Infinity, -0.5], upper: [Infinity, 0] };
  const bestHeight = x.reduce((total, at) => total + Math.exp(-1.5 * at), 0) / y.reduce((total, at) => total + at, 0);
  assertNear(fitCurve(exponential, x, y, [1, 3], bounds).coefficients, [bestHeight, -0.5]);
  assert.throws(() => fitCurve(exponential, x, y, [1, 1000]), UndefinedResult);
});
