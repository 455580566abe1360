import assert from "node:assert/strict";
import { test } from "node:test";
import { Series, zScored } from "../../core/series.js";
import { tabulate } from "../../numerics/vectors.js";
import { operations } from "../../operations/dynamics/index.js";

// The Hénon map at a = 1.4, b = 0.3 has a correlation dimension of about 1.21, an information
// dimension of about 1.26, and a largest Lyapunov exponent of about 0.419.
function henon(length) {
  let [x, y] = [0.1, 0.1];
  return tabulate(length + 100, () => {
    [x, y] = [1 - 1.4 * x * x + y, 0.3 * x];
    return x;
  }).subarray(100);
}

const chaos = zScored(new Series(henon(4000)));

function measure(series, name, ...args) {
  const operation = operations.find((candidate) => candidate.name === name);
  return operation.compute(series, ...operation.parameters.parse(args));
}

function assertNear(actual, expected, margin) {
  assert.ok(Math.abs(actual - expected) <= margin, `${actual} is not within ${margin} of ${expected}`);
}

test("three estimators find the correlation dimension of the Hénon map", () => {
  assertNear(measure(chaos, "NL_GPCorrSum", -1, 0.1, 10, 20, [1, 2]).robfit_a2, 1.21, 0.05);
  assertNear(measure(chaos, "NL_Dimensions", 50, [1, 2]).scr_co_m2_scaling_exp, 1.21, 0.1);
  assertNear(measure(chaos, "NL_d2", 1, 10, 0).d2_dimest, 1.21, 0.1);
});

test("the fixed-mass method finds the information dimension of the Hénon map", () => {
  assertNear(measure(chaos, "NL_c1", 1, [2, 3], 10, 0.2).bestestd, 1.26, 0.08);
});

test("two dimensions unfold the Hénon map", () => {
  assert.equal(measure(chaos, "NL_FNN", 1, 5, 0.05, 1, 0.01, 5), 2);
});

test("neighbours on the Hénon map diverge at its largest Lyapunov exponent", () => {
  assertNear(measure(chaos, "NL_LargestLyap", -1, 0.01, 0.01, 3, [1, 2]).vse_gradient, 0.419, 0.03);
});

// Three coordinates for a map of two add a spurious negative exponent, so only the positive one is a known truth.
test("local linear maps find the one positive Lyapunov exponent of the Hénon map", () => {
  const { LE1, numPos } = measure(chaos, "NL_LyapSpec", 1, 3, 30, "full");
  assertNear(LE1, 0.419, 0.03);
  assert.equal(numPos, 1);
});

test("the 0–1 test tells the Hénon map from a sine", () => {
  assertNear(measure(chaos, "NL_ZeroOneTest", 20).K, 1, 0.02);
  assertNear(measure(new Series(tabulate(2000, (t) => Math.sin(0.3 * t))), "NL_ZeroOneTest", 20).K, 0, 0.05);
});
