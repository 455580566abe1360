import assert from "node:assert/strict";
import { test } from "node:test";
import { Series } from "../../core/series.js";
import { cube } from "../../numerics/cube.js";
import { fitTrend } from "../../numerics/fit/line.js";
import { median } from "../../numerics/order.js";
import { RandomStream } from "../../numerics/random.js";
import { mean, std, zScore } from "../../numerics/summaries.js";
import { difference, sequence, tabulate } from "../../numerics/vectors.js";
import { simpleFit } from "../../operations/distribution/simple-fit.js";
import { ThresholdEvents } from "../../operations/distribution/threshold-events.js";
import { forecastErrors } from "../../operations/forecasting/local-forecasts.js";
import { forcedParticle } from "../../operations/physics/forced-particle.js";

const near = (actual, expected, tolerance = 1e-10) =>
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} for ${expected}`);
const run = (operation, values, ...args) => operation.compute(new Series(values), ...args);
const quantised = new RandomStream(21).normals(301).map((value) => Math.round(4 * value) / 4);

test("the running timing of events equals a fresh count at every threshold, ties included", () => {
  const heights = { abs: Math.abs, pos: (value) => value, neg: (value) => -value };
  for (const side of ["abs", "pos", "neg"] as const) {
    const events = new ThresholdEvents(new Series(quantised), side);
    for (let threshold = 0; threshold <= 2; threshold += 0.125) {
      events.raiseTo(threshold);
      const timing = events.timing();
      const times = sequence(1, 301).filter((time) => heights[side](quantised[time - 1]) >= threshold);
      const gaps = difference(times);
      near(timing.meanDt, mean(gaps));
      near(timing.seDt, std(gaps) / Math.sqrt(gaps.length));
      near(timing.medianRelTime, median(times) / 150.5 - 1);
      near(timing.meanRelTime, mean(times) / 150.5 - 1);
      near(timing.stdRelTime, std(times) / Math.sqrt(times.length));
    }
  }
});

test("sliding forecasts equal those made from each window alone", () => {
  const continued = (window) => fitTrend(window).intercept + fitTrend(window).slope * (window.length + 1);
  for (const [rule, forecast] of [
    ["mean", mean],
    ["median", median],
    ["lfit", continued],
  ] as const) {
    for (const size of [2, 7, 33, 100]) {
      const errors = forecastErrors(new Series(quantised), rule, size);
      assert.equal(errors.length, 301 - size);
      for (const [t, error] of errors.entries())
        near(error, forecast(quantised.subarray(t, t + size)) - quantised[t + size]);
    }
  }
});

test("simple fits tell one mode from two, and leave only the noise around two sinusoids", () => {
  const noise = new RandomStream(4).normals(3000);
  const bimodal = zScore(noise.map((value, t) => value + (t % 3 === 0 ? 6 : 0)));
  assert.ok(run(simpleFit, noise, "gauss1", 0).r2 > 0.99);
  assert.ok(run(simpleFit, bimodal, "gauss1", 0).r2 < 0.8);
  assert.ok(run(simpleFit, bimodal, "gauss2", 0).r2 > 0.99);
  const tones = noise.map((value, t) => 2 * Math.sin(0.3 * t) + Math.sin(0.071 * t + 1) + 0.1 * value);
  near(run(simpleFit, tones, "sin1").rmse, Math.sqrt(0.51), 0.01);
  near(run(simpleFit, tones, "sin2").rmse, 0.1, 0.005);
});

test("a chaotic particle mirrors a mirrored drive, and with more friction a steady push settles it", () => {
  const drive = new RandomStream(9).normals(600);
  for (const settings of [
    [2, 0.05, 0.2],
    [3, 0.01, 0.1],
  ]) {
    const path = run(forcedParticle, drive, "dblwell", settings);
    const mirrored = run(
      forcedParticle,
      drive.map((value) => -value),
      "dblwell",
      settings,
    );
    assert.ok(path.range > settings[0]);
    assert.deepEqual([mirrored.mean, mirrored.std, mirrored.pcrossup], [-path.mean, path.std, path.pcrossdown]);
    const push = tabulate(3000, () => 0.5);
    const rest = run(forcedParticle, push, "dblwell", [settings[0], 0.5, settings[2]]).finaldev;
    near(Math.abs(settings[0] ** 2 * rest - rest ** 3), 0.5, 1e-6);
  }
});

test("the cube is rounded once", () => {
  for (const uniform of new RandomStream(2).uniforms(500)) {
    const whole = uniform * 2 ** 53;
    assert.equal(cube(whole), Number(BigInt(whole) ** 3n));
  }
});
