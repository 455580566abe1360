import assert from "node:assert/strict";
import { test } from "node:test";
import { Series } from "../../core/series.js";
import { equalWidthHistogram } from "../../numerics/histogram.js";
import { entropy, max, min } from "../../numerics/summaries.js";
import { evenGrid } from "../../numerics/vectors.js";
import { rangeInformationCurve } from "../../operations/shared/histogram-information.js";
import { seeded } from "../support/random.js";

function informationByDefinition(values: Float64Array, lag: number, bins: number) {
  const [early, late] = [values.subarray(0, -lag), values.subarray(lag)].map((side) => {
    const edges = evenGrid(min(side), max(side) + 1e-6, bins + 1);
    return side.map((value) => edges.filter((edge) => edge <= value).length);
  });
  const [first, second, both] = [early, late, early.map((bin, t) => 100 * bin + late[t])].map((labels) => {
    const counts = [...new Set(labels)].map((label) => labels.filter((other) => other === label).length);
    return entropy(counts, labels.length) + (counts.length - 1) / (2 * labels.length);
  });
  return first + second - both;
}

test("the information on each side's own range follows the extremes as they leave the overlap", () => {
  const noise = seeded(1).normals(80);
  const shapes = [
    (draw: number) => draw,
    (draw: number) => Math.round(draw),
    (draw: number, t: number) => Math.exp(-t / 20) + draw / 1000,
    (draw: number, t: number) => (t === 30 ? 1000 : draw),
    (_: number, t: number) => Number(t > 50),
  ];
  for (const values of shapes.map((shape) => noise.map(shape))) {
    const curve = rangeInformationCurve(new Series(values), 5);
    for (let lag = 1; lag < values.length; lag++) {
      assert.ok(Math.abs(curve(lag) - informationByDefinition(values, lag, 5)) < 1e-12, `lag ${lag}`);
    }
  }
});

test("a value on an edge of equal bins belongs to the bin above", () => {
  // Three times a tenth is more than 0.3.
  assert.equal(equalWidthHistogram(Float64Array.of(0, 0.3, 1), 10).counts[3], 1);
});
