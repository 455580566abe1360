import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { featuresOf } from "../../core/catalogue.js";
import { evaluateFeatures } from "../../core/evaluate-features.js";
import { operations } from "../../operations/catch24/index.js";
import { literalCatch24 } from "../support/literal-catch24.js";
import { seeded } from "../support/random.js";

const features = featuresOf(operations);

function catch24(samples) {
  const { names, values, errors } = evaluateFeatures(samples, features);
  assert.deepEqual(errors, {});
  return Object.fromEntries(names.map((name, i) => [name, values[i]]));
}

function assertFeatures(samples, expected, label = "") {
  const actual = catch24(samples);
  for (const [name, value] of Object.entries(expected)) {
    const agrees = Number.isNaN(value) ? Number.isNaN(actual[name]) : Math.abs(actual[name] - value) < 1e-9;
    assert.ok(agrees, `${label} ${name}: expected ${value}, got ${actual[name]}`);
  }
}

const assertLiteral = (samples, label) => assertFeatures(samples, literalCatch24([...samples]), label);

test("catch24 follows its definitions on the fixture series", () => {
  for (const name of ["ar2", "counts", "garch", "lorenz", "short"]) {
    const text = readFileSync(new URL(`../fixtures/series/${name}.txt`, import.meta.url), "utf8");
    assertLiteral(text.trim().split(/\s+/).slice(0, 700).map(Number), name);
  }
  assert.deepEqual(Object.keys(literalCatch24([1, 3, 2])).sort(), features.map(({ name }) => name).sort());
});

test("catch24 follows its definitions at every short length", () => {
  for (let length = 2; length <= 40; length++) assertLiteral(seeded(length).autoregressive(length), `N = ${length}`);
});

test("catch24 follows its definitions on ties, trends, spikes and flat stretches", () => {
  const noise = seeded(7).autoregressive(257);
  const shapes = {
    quantised: Math.round,
    binary: (value) => Number(value > 0.5),
    trending: (value, t) => value + t,
    spiky: (value, t) => value + (t % 90 === 40 ? 200 : 0),
    flat: (value, t) => (t < 150 ? 1 : value),
  };
  for (const [name, shape] of Object.entries(shapes)) assertLiteral(noise.map(shape), name);
});

test("a sine gives its period, frequency and run lengths", () => {
  const sine = Array.from({ length: 1024 }, (_, t) => Math.sin((2 * Math.PI * (t + 0.25)) / 32));
  assertFeatures(sine, {
    acf_first_min: 16,
    periodicity: 31,
    ami_timescale: 7,
    centroid_freq: (2 * Math.PI) / 32,
    low_freq_power: 1023 / 1024,
    stretch_high: 17,
    stretch_decreasing: 17,
  });
});

test("late spikes have a late timing, and sudden rises a positive asymmetry", () => {
  const late = seeded(3)
    .normals(500)
    .map((value, t) => (t >= 450 ? 10 + value : value));
  assert.ok(catch24(late).outlier_timing_pos > 0.85);
  assert.ok(catch24(Array.from({ length: 500 }, (_, t) => -(t % 25))).trev > 1);
});

test("a constant series has three zeros and otherwise only a mean and a spread", () => {
  const shapeless = { acf_timescale: 0, acf_first_min: 0, periodicity: 0 };
  const undefinedFeatures = Object.fromEntries(features.map(({ name }) => [name, NaN]));
  assertFeatures(new Array(100).fill(0.1), { ...undefinedFeatures, ...shapeless, mean: 0.1, std: 0 });
  assertFeatures([3], { ...undefinedFeatures, ...shapeless, mean: 3 });
});

test("series too short for a feature give its stated value", () => {
  assertFeatures([1, 2], { embedding_dist: NaN, ami2: 0, stretch_high: 0, stretch_decreasing: 0, acf_timescale: 2 });
  assertFeatures([1, 4, 2, 8], { forecast_error: NaN });
  assertFeatures([1, 5, 1, 1, 5, 1, 1, 5, 1], { periodicity: 0 });
  assertFeatures(seeded(1).normals(31), { rs_range: 0, dfa: 0 });
  assertFeatures(seeded(1).normals(32), { rs_range: 0.5, dfa: 0.5 });
});
