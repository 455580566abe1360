import assert from "node:assert/strict";
import { test } from "node:test";
import { NORMALIZATION_METHODS } from "../../analysis/choices.js";
import { normalizeDataset } from "../../analysis/normalize.js";
import { findTarget, neighboursIn } from "../../analysis/similar.js";
import { rankDataset } from "../../analysis/top-features.js";
import { seeded } from "../support/random.js";
import { assertClose, assertWarns, blobs, datasetOf, range, refuses } from "./support.js";

const fromValues = (rows: (number | null)[][]) => datasetOf(rows.map((values) => ({ values })));

async function normalized(dataset, options = {}) {
  const { summary, matrix } = await normalizeDataset(dataset, options);
  const rows = [];
  for await (const row of matrix.rows()) rows.push(row);
  return { ...summary, rows };
}

// s3 spoils f0 and f1 unless it is dropped first. f2 has a bad value, f3 is constant, and f4 differs by rounding.
const flawed = fromValues([
  [1, 5, Infinity, 7, 1],
  [2, 3, 1, 7, 1 + 2 ** -52],
  [4, 4, 2, 7, 1],
  [null, NaN, 3, 8, 2],
]);

test("poor series are dropped before poor features, and all of it is told", async () => {
  const result = await normalized(flawed, { method: "minmax" });
  assert.deepEqual(result.droppedSeries, [{ id: 4, name: "s3", good: 0.6 }]);
  assert.deepEqual(
    result.droppedFeatures.map(({ name, reason }) => `${name} ${reason}`),
    ["f2 bad values", "f3 constant", "f4 constant"],
  );
  assertClose(
    result.rows.map(({ outputs }) => [...outputs]),
    [
      [0, 1],
      [1 / 3, 0],
      [1, 0.5],
    ],
  );
  assertWarns(
    result,
    /Not computed yet: 1 cell of 1 series[\s\S]*under 70% good values.*"s3"[\s\S]*Dropped 3 features/,
  );
});

test("thresholds are inclusive, and bad values that are kept keep their quality", async () => {
  const result = await normalized(flawed, { minGoodSeries: 0.6, minGoodFeatures: 0.75 });
  assert.deepEqual([result.series, result.features], [4, 5]);
  assert.deepEqual(
    [[...result.rows[3].quality], result.rows[3].outputs[0], result.rows[0].quality[2]],
    [[-1, 2, 0, 0, 0], 0, 3],
  );
  assert.equal((await normalized(flawed, { minVariation: 0 })).features, 3);
});

test("an analysis with nothing left says why", async () => {
  await refuses(
    normalized(fromValues([[null], [null]])),
    /needs at least 2 usable series, but has 0.*seriesmill compute/,
  );
  await refuses(normalized(fromValues([[1], [1]])), /No feature is usable.*no variation/);
});

test("every method gives the same at any magnitude, up to the largest doubles", async () => {
  const values = [...seeded(3).normals(9)].map(Math.tanh);
  const dataset = fromValues(values.map((value) => [1, 1e-300, 1e200, 1.7e308].map((scale) => scale * value)));
  for (const method of NORMALIZATION_METHODS) {
    const { rows } = await normalized(dataset, { method });
    for (const { outputs } of rows)
      assertClose(
        [...outputs],
        range(4, () => outputs[0]),
      );
  }
});

test("a feature that orders every class outranks one that singles out one class", async () => {
  const rows = blobs([10, 10, 10], 2, 0).map(({ keywords, values }, row) => {
    const graded = Math.floor(row / 10) + 0.25 * values[0];
    return { keywords, values: [values[1], row < 10 ? 1 : 0, graded, -Math.exp(3 * graded)] };
  });
  const dataset = { ...datasetOf(rows), meaningOf: ({ name }) => (name === "f2" ? "the grade" : undefined) };
  const ranking = await rankDataset(dataset);
  assert.deepEqual(
    ranking.features.map(({ name, meaning, duplicateOf, duplicates }) => [name, meaning, duplicateOf, duplicates]),
    [
      ["f2", "the grade", null, ["f3"]],
      ["f3", null, "f2", []],
      ["f1", null, null, []],
      ["f0", null, null, []],
    ],
  );
  assert.deepEqual([ranking.significant, ranking.features[2].medians], [3, [1, 0, 0]]);
  const distinct = await rankDataset(dataset, { distinct: true, top: 2 });
  assert.deepEqual(
    distinct.features.map(({ rank }) => rank),
    [1, 3],
  );
});

test("noise gives no discovery, nor do repeated series of few subjects once they are grouped", async () => {
  assert.equal((await rankDataset(datasetOf(blobs([20, 20], 500, 0)))).significant, 0);
  const rows = blobs(
    range(8, () => 10),
    50,
    3,
  ).map(({ keywords, values }, row) => ({ keywords: [`p-${keywords[0]}`, row < 40 ? "ill" : "well"], values }));
  assert.ok((await rankDataset(datasetOf(rows))).significant > 10);
  const grouped = await rankDataset(datasetOf(rows), { groupBy: "p-" });
  assert.equal(grouped.significant, 0);
  assertWarns(grouped, /p-values are rough.*under 5 subjects/);
});

test("tests leave out bad values, and a feature that a class lacks", async () => {
  const rows = blobs([8, 8], 2, 1).map(({ keywords, values }, row) => ({
    keywords,
    values: [row === 0 ? NaN : values[0], row < 8 ? NaN : values[1]],
  }));
  const ranking = await rankDataset(datasetOf(rows), { minGoodSeries: 0, minGoodFeatures: 0.5 });
  const [complete] = (await rankDataset(datasetOf(rows.slice(1)), { minGoodSeries: 0 })).features;
  assert.deepEqual(ranking.features, [complete]);
  assertWarns(ranking, /Did not test 1 feature/);
});

test("a target is found by name before id, and as a series before a feature", () => {
  const series = [
    { id: 1, name: "2", keywords: [] },
    { id: 2, name: "mean", keywords: [] },
  ];
  const features = [
    { id: 2, name: "std", keywords: [] },
    { id: 7, name: "mean", keywords: [] },
  ];
  const find = (wanted, kind?) => Object.values(findTarget(wanted, series, features, kind)).join(" ");
  assert.deepEqual(
    [find("2"), find(2), find("mean"), find("mean", "feature"), find("std"), find("2", "feature")],
    ["series 1", "series 2", "series 2", "feature 7", "feature 2", "feature 2"],
  );
  assert.throws(() => find("stdd"), /no series or feature "stdd". Did you mean "std"/);
});

test("a target that was dropped is refused with the reason", async () => {
  await refuses(neighboursIn(flawed, { kind: "series", id: 4 }), /too few good values/);
  await refuses(neighboursIn(flawed, { kind: "feature", id: 4 }), /"f3" cannot be compared on these series: constant/);
});
