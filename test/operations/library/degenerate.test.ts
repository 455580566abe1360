import assert from "node:assert/strict";
import { test } from "node:test";
import { mastersOf } from "../../../core/catalogue.js";
import { Series } from "../../../core/series.js";
import { cellsOf, operations } from "../../support/library.js";
import { seeded } from "../../support/random.js";

const random = seeded(7);
const generate = (length, valueAt) => Float64Array.from({ length }, (_, t) => valueAt(t));
const cases = {
  ...Object.fromEntries([1, 2, 3, 4, 5, 7, 10, 17, 30, 64].map((n) => [`${n} samples`, random.normals(n)])),
  zeros: generate(120, () => 0),
  constant: generate(300, () => 0.1),
  binary: generate(300, () => random.integer(0, 1)),
  alternating: generate(200, (t) => t % 2),
  "single spike": generate(300, (t) => (t === 140 ? 5 : 0)),
  "single step": generate(200, (t) => (t < 100 ? 1 : 2)),
  "straight line": generate(300, (t) => t + 1),
  "exact sine": generate(240, (t) => Math.sin((2 * Math.PI * t) / 12)),
  "1e150-sized": generate(300, () => 1e150 * random.normal()),
  "1e150-sized, positive": generate(200, () => 1e150 * random.uniform()),
  "1e-150-sized": generate(300, () => 1e-150 * random.normal()),
  "1e-150-sized, positive": generate(200, () => 1e-150 * random.uniform()),
  "near the largest number": generate(100, () => 1e308 * (2 * random.uniform() - 1)),
};

for (const [name, values] of Object.entries(cases)) {
  test(`every master gives a number, NaN or ±Inf on: ${name}`, () => {
    const series = new Series(values);
    const failures = operations.flatMap(mastersOf).flatMap((master) => {
      const { quality, error } = cellsOf(series, master);
      const bad = quality.findIndex((code) => code === 1 || code > 4);
      return bad < 0 ? [] : `${master.features[bad].code}: ${error ?? `quality ${quality[bad]}`}`;
    });
    assert.deepEqual(failures, []);
  });
}
