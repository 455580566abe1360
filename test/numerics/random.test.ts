import assert from "node:assert/strict";
import { test } from "node:test";
import { RandomStream } from "../../numerics/random.js";
import { erfc, normalCdf, normalQuantile } from "../../numerics/special/normal.js";

const assertRelative = (actual, expected, tolerance) =>
  assert.ok(Math.abs(actual - expected) <= tolerance * Math.abs(expected), `${actual} is not ${expected}`);

test("the default stream gives the standard MT19937 doubles", () => {
  assert.deepEqual([...new RandomStream().uniforms(3)], [0.8147236863931789, 0.9057919370756192, 0.12698681629350606]);
  assert.deepEqual([...new RandomStream().permutation(6)], [5, 2, 4, 0, 1, 3]);
});

test("the 10,000th word of the default stream is the published 4123659995", () => {
  const lowBits = (new RandomStream(5489).uniforms(5000)[4999] * 2 ** 53) % 2 ** 26;
  assert.equal(lowBits, 4123659995 >>> 6);
});

test("erfc keeps its relative accuracy far into the tail", () => {
  // From the C library.
  const known = [
    [-1.3, 1.9340079449406524],
    [0.06, 0.9323784056066916],
    [0.44, 0.5337748847220425],
    [1.57, 0.026397372538432926],
    [3.19, 6.441898213827705e-6],
    [7.99, 1.3186752894076767e-29],
    [8.01, 9.551998261605014e-30],
    [26, 5.663192408856143e-296],
  ];
  for (const [x, expected] of known) assertRelative(erfc(x), expected, 2e-15 * Math.max(1, x * x));
  assert.deepEqual([-Infinity, 0, 28, Infinity, NaN].map(erfc), [2, 1, 0, 0, NaN]);
});

test("the normal quantile inverts the distribution function", () => {
  const stream = new RandomStream(1);
  for (let i = 0; i < 2000; i++) {
    const probability = stream.uniform() ** (i % 2 === 0 ? 1 : 40);
    const z = normalQuantile(probability);
    assertRelative(normalCdf(z), probability, 4e-15 * Math.max(1, z * z));
  }
  assertRelative(normalQuantile(0.975), 1.959963984540054, 1e-15);
  assert.deepEqual([0, 0.5, 1, 2].map(normalQuantile), [-Infinity, 0, Infinity, NaN]);
});
