import assert from "node:assert/strict";
import { test } from "node:test";
import { iqr, median, medianOfMany, mode, quantile, ranks, sorted, sortOrder } from "../../numerics/order.js";
import { argMax, kurtosis, skewness, std, zScore } from "../../numerics/summaries.js";
import { evenGrid, round } from "../../numerics/vectors.js";
import { seeded } from "../support/random.js";

const random = seeded(11);
const draws = [
  () => random.normal(),
  () => random.integer(1, 4),
  () => Math.exp(30 * random.normal()),
  () => random.pick([NaN, Infinity, -Infinity, 1.7e308, -1.7e308, 5e-324, random.normal()]),
  () => random.pick([NaN, 1 + random.integer(0, 9) * Number.EPSILON]),
];
const compare = (a, b) => (a < b ? -1 : a > b ? 1 : Number.isNaN(a) - Number.isNaN(b));

test("sorting is stable and puts NaNs last, on any distribution", () => {
  for (let trial = 0; trial < 400; trial++) {
    const values = Float64Array.from({ length: trial < 20 ? trial >> 2 : random.integer(1, 600) }, draws[trial % 5]);
    const expected = [...values.keys()].sort((i, j) => compare(values[i], values[j]));
    assert.deepEqual([...sortOrder(values)], expected);
    assert.deepEqual(
      [...sorted(values)],
      expected.map((i) => values[i]),
    );
  }
});

test("the medians by selection equal the middle of the sorted values", () => {
  for (const length of [1, 2, 3, 10, 101, 200_000, 200_001]) {
    for (const draw of draws.slice(0, 3)) {
      const values = Float64Array.from({ length }, draw);
      const ascending = values.slice().sort();
      const expected = (ascending[(length - 1) >> 1] + ascending[length >> 1]) / 2;
      assert.equal(median(values), expected);
      assert.equal(medianOfMany(values), expected);
    }
  }
});

test("order statistics follow the library's conventions", () => {
  const values = Float64Array.of(4, 1, NaN, 3, 2);
  assert.deepEqual([quantile(values, 0.1), quantile(values, 0.25), quantile(values, 1), iqr(values)], [1, 1.5, 4, 2]);
  assert.equal(median(values), NaN);
  assert.equal(argMax(Float64Array.of(NaN, 2, 5, 5)), 2);
  assert.equal(mode(Float64Array.of(3, 3, 1, 2, 2)), 2);
  assert.deepEqual([...ranks(Float64Array.of(5, 1, 5, 7))], [2.5, 1, 2.5, 4]);
  assert.deepEqual([round(-2.5), round(2.5), ...evenGrid(-1, 1, 3)], [-3, 3, -1, 0, 1]);
});

test("spread and shape stay right where squares would overflow or vanish", () => {
  const values = random.normals(50);
  for (const scale of [2 ** -900, 2 ** 900]) {
    const scaled = values.map((value) => value * scale);
    assert.deepEqual(zScore(scaled), zScore(values));
    assert.equal(std(scaled), std(values) * scale);
    assert.ok(Math.abs(skewness(scaled) - skewness(values)) + Math.abs(kurtosis(scaled) - kurtosis(values)) < 1e-12);
  }
  assert.deepEqual(zScore(new Float64Array(7).fill(0.1)), new Float64Array(7));
});
