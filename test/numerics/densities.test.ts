import assert from "node:assert/strict";
import { test } from "node:test";
import { autoHistogram, BIN_RULES, equalWidthHistogram, histogramMode } from "../../numerics/histogram.js";
import { densityOnGrid, kernelDensity, kernelSample } from "../../numerics/kernel-density.js";
import { medianAbsoluteDeviation } from "../../numerics/order.js";
import { RandomStream } from "../../numerics/random.js";
import { max, min, range, sum } from "../../numerics/summaries.js";

function* samples() {
  const random = new RandomStream(11);
  for (const n of [2, 7, 60, 501]) {
    yield random.normals(n);
    yield random.normals(n).map((value) => Math.round(3 * value) / 10);
    yield random.normals(n).map((value) => 1000 + Math.exp(3 * value));
  }
}

test("six bins on the first ten primes have round edges", () => {
  const { edges, counts } = autoHistogram(Float64Array.of(2, 3, 5, 7, 11, 13, 17, 19, 23, 29), 6);
  assert.deepEqual([...counts], [2, 2, 2, 2, 1, 1]);
  assert.deepEqual(
    [...edges].map((edge) => +edge.toFixed(9)),
    [0, 4.9, 9.8, 14.7, 19.6, 24.5, 29.4],
  );
});

test("every value is counted once, in the bin whose edges hold it", () => {
  for (const values of samples()) {
    const histograms = [...BIN_RULES, 1, 2, 13].map((bins) => autoHistogram(values, bins));
    for (const { edges, counts } of [...histograms, equalWidthHistogram(values, 10)]) {
      assert.equal(sum(counts), values.length);
      for (let bin = 0; bin < counts.length - 1; bin++) {
        assert.equal(counts[bin], values.filter((value) => value >= edges[bin] && value < edges[bin + 1]).length);
      }
    }
  }
});

test("a width a hair below a power of ten still gives bins", () => {
  for (const high of [0.09999999999999999, 0.9999999999999999, 999.9999999999999, 9999.999999999998]) {
    assert.equal(sum(autoHistogram(Float64Array.of(0, high), 10).counts), 2);
  }
});

test("whole numbers get a bin each, and a constant is its own mode", () => {
  assert.deepEqual([...autoHistogram(Float64Array.of(1, 3, 3), "auto").edges], [0.5, 1.5, 2.5, 3.5]);
  assert.equal(histogramMode(equalWidthHistogram(Float64Array.of(0.3, 0.3), 5)), 0.3);
});

test("the kernel density equals the plain sum of kernels, into the far tails", () => {
  for (const values of samples()) {
    const sample = kernelSample(values);
    const { bandwidth } = sample;
    const spread = medianAbsoluteDeviation(values) / 0.6745 || range(values);
    assert.equal(bandwidth, spread * (4 / (3 * values.length)) ** 0.2 || 1);
    const wide = densityOnGrid(sample, min(values) - 36 * bandwidth, max(values) + 20 * bandwidth, 400);
    for (const { grid, density } of [kernelDensity(values), wide]) {
      grid.forEach((x, j) => {
        const kernels = sum(values.map((value) => Math.exp(-0.5 * ((x - value) / bandwidth) ** 2)));
        const expected = kernels / (values.length * bandwidth * Math.sqrt(2 * Math.PI));
        assert.ok(Math.abs(density[j] - expected) <= 1e-10 * expected + 1e-300, `${density[j]} for ${expected}`);
      });
    }
  }
});

test("the kernel density skips NaNs, and is NaN without a finite sample", () => {
  assert.deepEqual(kernelDensity(Float64Array.of(1, NaN, 4)), kernelDensity(Float64Array.of(1, 4)));
  for (const values of [[], [NaN], [1, Infinity]]) {
    assert.ok(kernelDensity(new Float64Array(values)).density.every(Number.isNaN));
  }
});
