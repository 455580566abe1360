import assert from "node:assert/strict";
import { test } from "node:test";
import { featuresOf } from "../../../core/catalogue.js";
import { evaluateFeatures } from "../../../core/evaluate-features.js";
import {
  agrees,
  only,
  operations,
  readSeriesFixture,
  referenceSeriesNames,
  references,
} from "../../support/library.js";
import { knownDisagreements } from "./known-disagreements.js";

const features = featuresOf(operations.filter(({ name }) => !name.startsWith("catch22_")));
const expected = references.filter(({ operation }) => only.test(operation));

test("the set hctsa has exactly the reference table's features, under the same operations", () => {
  assert.deepEqual(
    features.map(({ name, master }) => `${master.call.operation.name} ${name}`).sort(),
    expected.map(({ feature, operation }) => `${operation} ${feature}`).sort(),
  );
});

referenceSeriesNames.forEach((seriesName, column) => {
  test(`every feature has its reference value on ${seriesName}`, () => {
    const { names, values, quality, errors } = evaluateFeatures(readSeriesFixture(seriesName), features);
    assert.deepEqual(errors, {});
    assert.deepEqual(
      names.filter((_, i) => quality[i] > 4),
      [],
    );
    const actual = new Map(names.map((name, i) => [name, values[i]]));
    const surprises = expected.flatMap(({ feature, tolerance, cells }) => {
      if (cells[column] === "?" || !actual.has(feature)) return [];
      const excused = knownDisagreements.some(
        (known) => known.series === seriesName && known.features.includes(feature),
      );
      if (agrees(actual.get(feature), cells[column], tolerance) !== excused) return [];
      return `${feature}: ${excused ? "agrees now" : `expected ${cells[column]}, got ${actual.get(feature)}`}`;
    });
    assert.deepEqual(surprises, []);
  });
});
