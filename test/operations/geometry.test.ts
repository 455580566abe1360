import assert from "node:assert/strict";
import { test } from "node:test";
import { featuresOf } from "../../core/catalogue.js";
import { evaluateFeatures } from "../../core/evaluate-features.js";
import { Series } from "../../core/series.js";
import { leadingEigenvalues } from "../../numerics/linalg/lanczos.js";
import { operations } from "../../operations/dynamics/geometry/index.js";
import { persistentHomology } from "../../operations/dynamics/geometry/persistent-homology.js";
import { singularSpectrum } from "../../operations/dynamics/geometry/singular-spectrum.js";
import { seeded } from "../support/random.js";

function fieldsOf(label, samples) {
  const features = featuresOf(operations).filter(({ master }) => master.label === label);
  const { values } = evaluateFeatures(samples, features);
  return Object.fromEntries(features.map(({ field }, i) => [field, values[i]]));
}

test("a sine has one persistent loop, and noise has none", () => {
  const sine = Array.from({ length: 600 }, (_, t) => Math.sin(t / 6.37));
  // A delay of a quarter of the period draws a circle.
  const { maxPersistenceH1, totalPersistenceH1 } = persistentHomology.compute(
    new Series(Float64Array.from(sine)),
    10,
    2,
  );
  // A circle's loop dies at √3/2 of its diameter, when the inscribed equilateral triangle enters.
  assert.ok(Math.abs(maxPersistenceH1 - Math.sqrt(3) / 2) < 0.05, String(maxPersistenceH1));
  assert.ok(totalPersistenceH1 - maxPersistenceH1 < 1e-3);
  assert.ok(fieldsOf("NL_PersistentHomology_periodWelch_2", seeded(1).normals(600)).maxPersistenceH1 < 0.15);
});

test("singular values far below the rounding of their squares keep their gaps", () => {
  // Each tone gives two singular values, in proportion to its amplitude.
  const tones = Float64Array.from(
    { length: 400 },
    (_, t) => Math.sin(0.5 * t) + 1e-4 * Math.sin(1.5 * t) + 1e-9 * Math.sin(2.5 * t),
  );
  const { gap4, gap5 } = singularSpectrum.compute(new Series(tones), 30);
  assert.ok(Math.abs(1 - gap4 - 1e-5) < 1e-6, String(gap4));
  assert.ok(gap5 < 0.1, String(gap5));
});

test("delay vectors on a line have no mixture, however long the series", () => {
  const alternating = Array.from({ length: 20_000 }, (_, t) => t % 2);
  assert.ok(Number.isNaN(fieldsOf("NL_EmbedCluster_1_2_4_full", alternating).bestK));
});

test("a series that switches between two levels has two clusters, and Gaussian noise has one", () => {
  const noise = seeded(2).normals(900);
  const switching = fieldsOf(
    "NL_EmbedCluster_1_2_4_full",
    noise.map((value, t) => value + (t < 300 ? 0 : 6)),
  );
  assert.equal(switching.bestK, 2);
  assert.ok(Math.abs(switching.sep_weightbalance - 0.5) < 0.01);
  assert.ok(Math.abs(switching.sep_mahal - Math.log1p(6 * Math.SQRT2)) < 0.1);
  assert.equal(fieldsOf("NL_EmbedCluster_1_2_4_full", noise).bestK, 1);
});

test("the leading eigenvalues include every copy of a repeated one", () => {
  const spectrum = Float64Array.from({ length: 300 }, (_, i) => (i < 3 ? 5 : i < 5 ? 4 : 3 * 0.9 ** i));
  const operator = {
    size: spectrum.length,
    trace: spectrum.reduce((total, value) => total + value),
    sumOfSquares: spectrum.reduce((total, value) => total + value ** 2, 0),
    multiply: (x, product) => product.set(x.map((value, i) => value * spectrum[i])),
  };
  const found = leadingEigenvalues(operator, () => 7);
  assert.deepEqual(
    [...found].map((value) => value.toFixed(8)),
    [...spectrum.slice(0, 7)].map((value) => value.toFixed(8)),
  );
});

test("Lanczos iteration finds a repeated eigenvalue above a long flat tail", () => {
  for (const leading of [
    [9, 7, 5, 4, 3],
    [9, 7, 7, 3, 3],
    [4, 4, 4, 4, 4],
  ]) {
    const spectrum = Float64Array.from({ length: 600 }, (_, i) => leading[i] ?? 1 + 1 / i);
    let products = 0;
    const operator = {
      size: spectrum.length,
      trace: spectrum.reduce((total, value) => total + value),
      sumOfSquares: spectrum.reduce((total, value) => total + value ** 2, 0),
      multiply(x, product) {
        products++;
        product.set(x.map((value, i) => value * spectrum[i]));
      },
    };
    const found = leadingEigenvalues(operator, () => 5);
    assert.ok(found.length === 5 && found.every((value, i) => Math.abs(value - leading[i]) < 1e-6), String(found));
    assert.ok(products < 300, `${products} products`);
  }
});
