import assert from "node:assert/strict";
import { test } from "node:test";
import { findPeaks } from "../../numerics/peaks.js";
import { setPhases } from "../../numerics/phasors.js";
import { resample } from "../../numerics/resample.js";
import { taper, welchDensity } from "../../numerics/spectral-density.js";
import { detrendSpline } from "../../numerics/spline.js";
import { argMax, sum } from "../../numerics/summaries.js";
import { tabulate } from "../../numerics/vectors.js";
import { continuousTransform } from "../../numerics/wavelets/continuous.js";
import { analyse, synthesise } from "../../numerics/wavelets/discrete.js";
import { WAVELETS } from "../../numerics/wavelets/filters.js";
import { seeded } from "../support/random.js";

function assertClose(actual, expected, tolerance) {
  assert.equal(actual.length, expected.length);
  for (const [i, value] of actual.entries()) {
    assert.ok(Math.abs(value - expected[i]) <= tolerance, `at ${i}: ${value} for ${expected[i]}`);
  }
}

test("resampling follows a slow wave away from the ends", () => {
  const wave = (time) => Math.sin(time / 20);
  for (const [p, q] of [
    [1, 2],
    [2, 1],
    [6, 4],
    [3, 7],
  ]) {
    const resampled = resample(tabulate(401, wave), p, q);
    assertClose(
      resampled.subarray(30, -30),
      tabulate(Math.ceil((401 * p) / q), (m) => wave((m * q) / p)).subarray(30, -30),
      2e-3,
    );
  }
});

test("doubling the rate keeps equal samples exactly equal", () => {
  const values = seeded(1).normals(60).map(Math.sign);
  assert.equal(new Set(resample(values, 2, 1).filter((_, m) => m % 2 === 0)).size, 2);
});

test("spline detrending removes a two-piece cubic, but not one with another knot", () => {
  const spline = tabulate(41, (i) => 2 - i + 0.01 * i ** 3 - 0.05 * Math.max(0, i + 1 - 21) ** 3);
  assertClose(detrendSpline(spline), new Float64Array(41), 1e-10);
  assert.ok(detrendSpline(spline, 10).some((residual) => Math.abs(residual) > 1));
});

test("Welch's density peaks at a sinusoid's frequency and integrates to its power", () => {
  const density = welchDensity(
    tabulate(2000, (t) => 2 * Math.sin((2 * Math.PI * t) / 8)),
    taper("hamming", 200),
  );
  assert.equal(argMax(density), 256 / 8);
  assertClose([sum(density) / 256], [2], 1e-3);
});

test("peaks have their prominence and width, a plateau counts once, and the ends never count", () => {
  const values = Float64Array.of(9, 0, 4, 4, 2, 8, 0, 3, 3);
  assert.deepEqual(findPeaks(values), [
    { position: 5, height: 8, prominence: 8, width: 5.5 - (4 + 1 / 3) },
    { position: 2, height: 4, prominence: 2, width: 1.75 },
  ]);
  assert.deepEqual(
    findPeaks(values, 3).map((peak) => peak.position),
    [5],
  );
});

test("tabulated phases equal the cosine and sine", () => {
  const turns = Float64Array.of(0, 1, 0.5 / 256, ...tabulate(2000, seeded(2).uniform));
  const numbers = { re: turns.map(() => 0), im: turns.map(() => 1) };
  setPhases(numbers, 0, turns);
  assertClose(
    numbers.re,
    turns.map((turn) => Math.cos(2 * Math.PI * turn)),
    2e-15,
  );
  assertClose(
    numbers.im,
    turns.map((turn) => Math.sin(2 * Math.PI * turn)),
    2e-15,
  );
});

test("the two halves of a wavelet step add up to the sequence again", () => {
  const random = seeded(3);
  for (const filters of Object.values(WAVELETS)) {
    for (const n of [18, 19, 64, 101]) {
      const values = random.normals(n);
      const [approximation, detail] = analyse(values, filters);
      const rough = synthesise(detail, filters.wavelet, n);
      assertClose(
        synthesise(approximation, filters.scaling, n).map((smooth, t) => smooth + rough[t]),
        values,
        1e-10,
      );
    }
  }
});

test("the continuous transform is exactly zero inside a flat stretch, and only there", () => {
  const values = seeded(4).normals(300).fill(0.3, 100, 200);
  const finest = continuousTransform(values, "morl", 2).subarray(0, 300);
  assert.ok(finest.subarray(110, 190).every((coefficient) => coefficient === 0));
  assert.ok(finest.subarray(0, 100).every((coefficient) => coefficient !== 0));
});
