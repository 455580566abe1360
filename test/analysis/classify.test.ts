import assert from "node:assert/strict";
import { test } from "node:test";
import { classifyDataset } from "../../analysis/classify/classify.js";
import { FoldProducts } from "../../analysis/classify/fold-products.js";
import { stratifiedFolds } from "../../analysis/classify/folds.js";
import { scalingOf } from "../../analysis/settings.js";
import { RandomStream } from "../../numerics/random.js";
import { seeded } from "../support/random.js";
import { assertWarns, blobs, datasetOf, range, refuses } from "./support.js";

/** Twelve subjects with six alike series each. A subject's class says nothing about its features. */
function subjectRows(classOf = (subject: number, _visit: number) => subject % 2) {
  return blobs(
    range(12, () => 6),
    30,
    3,
  ).map(({ values }, row) => {
    const subject = Math.floor(row / 6);
    return {
      name: `p${subject}_${row % 6}`,
      keywords: [`subject${subject}`, ["well", "ill"][classOf(subject, row % 6)]],
      values,
    };
  });
}

test("folds hold every series once, keep subjects whole, and spread each class evenly", () => {
  for (let seed = 1; seed <= 60; seed++) {
    const random = seeded(seed);
    const hasSubjects = seed % 2 === 0;
    const classes = range(random.integer(2, 5), String);
    const units = classes.flatMap((_, label) =>
      range(random.integer(2, 25), () => ({ label, size: hasSubjects ? random.integer(1, 6) : 1 })),
    );
    const subjects = Int32Array.from(units.flatMap(({ size }, subject) => range(size, () => subject)));
    const labels = subjects.map((subject) => units[subject].label);
    const folds = stratifiedFolds(
      { classes, labels, subjects, hasSubjects },
      Math.min(10, units.length),
      new RandomStream(seed),
    );
    assert.deepEqual(
      folds.flat().sort((a, b) => a - b),
      [...labels.keys()],
    );
    assert.ok(folds.every((fold) => fold.length > 0));
    assert.equal(folds.flatMap((fold) => [...new Set(fold.map((row) => subjects[row]))]).length, units.length);
    for (const label of classes.keys()) {
      const counts = folds.map((fold) => fold.filter((row) => labels[row] === label).length);
      assert.ok(Math.max(...counts) - Math.min(...counts) <= (hasSubjects ? 6 : 1));
      assert.ok(counts.filter((count) => count > 0).length >= 2, "no training set lacks a class");
    }
  }
});

test("nothing in a test fold, not even a bad value, changes what is trained on", () => {
  const training = range(20, (row) => row);
  const trainingProducts = (testValue: number) => {
    const columns = range(6, (k) => seeded(k).normals(25).fill(testValue, 20));
    columns.push(new Float64Array(25).fill(testValue, 20));
    const fold = new FoldProducts([columns], 25, scalingOf({}));
    fold.fitTo(training);
    const { products, featureCount } = fold.of(0);
    assert.equal(featureCount, 6);
    assert.ok(products.data.every(Number.isFinite));
    return products.leading(20);
  };
  for (const testValue of [1e9, NaN]) assert.deepEqual(trainingProducts(testValue), trainingProducts(0));
});

test("separate classes are told apart, with the least p-value that the shuffles allow", async () => {
  const result = await classifyDataset(datasetOf(blobs([15, 15, 15], 40, 2)), { permutations: 49 });
  assert.deepEqual(result.confusion, [
    [45, 0, 0],
    [0, 45, 0],
    [0, 0, 45],
  ]);
  assert.equal(result.pValue, 1 / 50);
  assert.ok(Math.abs(result.permutationTest.nullMean - 1 / 3) < 0.06);
  assert.deepEqual([result.misclassified, result.warnings], [[], []]);
});

test("noise is at chance, even with far more features than series, and its p-values are uniform", async () => {
  for (const [size, shuffling] of [
    [20, "series within folds"],
    [6, "series"],
  ] as const) {
    const results = [];
    for (let seed = 1; seed <= 30; seed++) {
      results.push(
        await classifyDataset(datasetOf(blobs([size, size], 60, 0, seed)), {
          repeats: 1,
          folds: 4,
          permutations: 9,
          compare: false,
        }),
      );
    }
    const average = (key) => results.reduce((total, result) => total + result[key], 0) / results.length;
    assert.equal(results[0].permutationTest.shuffling, shuffling);
    assert.ok(Math.abs(average("balancedAccuracy") - 0.5) < 0.08, `${average("balancedAccuracy")}`);
    assert.ok(Math.abs(average("pValue") - 0.58) < 0.15, `${average("pValue")}`);
  }
});

test("a seed repeats a result, another changes it, and neither shuffles nor other sets disturb it", async () => {
  const dataset = datasetOf(blobs([20, 20], 8, 0.4), { featureKeywords: [["spreadDependent"]] });
  const first = await classifyDataset(dataset);
  assert.deepEqual(await classifyDataset(dataset), first);
  assert.notDeepEqual((await classifyDataset(dataset, { seed: 2 })).misclassified, first.misclassified);
  assert.deepEqual((await classifyDataset(dataset, { permutations: 3, compare: false })).confusion, first.confusion);
});

test("--group-by stops subjects from giving their class away", async () => {
  const dataset = datasetOf(subjectRows());
  const leaky = await classifyDataset(dataset);
  assert.ok(leaky.accuracy > 0.95);
  assertWarns(leaky, /"subject0".* also split the series.*--group-by/);
  const grouped = await classifyDataset(dataset, { groupBy: "subject", permutations: 19 });
  assert.ok(grouped.accuracy < 0.7 && grouped.pValue > 0.05);
  assert.deepEqual([grouped.subjects, grouped.permutationTest.shuffling], [12, "subjects"]);
  for (const groupBy of ["s*t*", "/^(p\\d+)_/"])
    assert.deepEqual((await classifyDataset(dataset, { groupBy })).confusion, grouped.confusion);
  await refuses(classifyDataset(dataset, { groupBy: "patient" }), /matches none of "p0_0"/);
  await refuses(classifyDataset(dataset, { groupBy: "/^p1/" }), /misses "p0_0"/);
  await refuses(classifyDataset(dataset, { groupBy: "/(/" }), /--group-by: Invalid regular expression/);
});

test("labels are shuffled within subjects that are in several classes", async () => {
  const dataset = datasetOf(subjectRows((_, visit) => visit % 2));
  const { permutationTest } = await classifyDataset(dataset, { groupBy: "subject", permutations: 5 });
  assert.equal(permutationTest.shuffling, "series within subjects");
});

test("each compared set scores as it would alone, and a missing reference set is computed", async () => {
  const rows = blobs([20, 20], 9, 0.2).map(({ keywords, values }, row) => ({
    keywords,
    values: [row < 20 ? 0 : 1, ...values],
  }));
  const dataset = datasetOf(rows, { featureKeywords: [["locationDependent"], ["lengthDependent"]] });
  const alone = async (columns: number[]) =>
    (
      await classifyDataset(
        datasetOf(rows.map(({ keywords, values }) => ({ keywords, values: columns.map((k) => values[k]) }))),
      )
    ).accuracy;
  const stored = { name: "small", features: ["f4", "f2"], compute: () => assert.fail("they are stored") };
  const { sets } = await classifyDataset({ ...dataset, referenceSet: stored });
  assert.deepEqual(
    sets.map(({ features }) => features),
    [10, 2, 9, 10, 9, 8],
  );
  assert.deepEqual(
    [sets[0].accuracy, sets[1].accuracy, sets[5].accuracy],
    [1, await alone([2, 4]), await alone(range(8, (k) => k + 2))],
  );
  assert.ok(sets[2].accuracy < 0.8);

  const computed = {
    name: "small",
    features: ["f0", "first", "bad"],
    compute: (samples) => [samples[1], samples[0], Infinity],
  };
  assert.equal((await classifyDataset({ ...dataset, referenceSet: computed })).sets[1].features, 2);
});

test("unbalanced classes are weighted and pointed out", async () => {
  const result = await classifyDataset(datasetOf(blobs([90, 10], 3, 0.8)));
  assertWarns(result, /unbalanced, from 10 to 90 series.* 90% accurate/);
  assert.ok(result.confusion[1][1] > result.confusion[1][0]);
});

test("small classes and copies are pointed out, and a class of one is refused", async () => {
  const small = await classifyDataset(datasetOf(blobs([3, 3], 5, 3)));
  assertWarns(small, /Used 6 folds, not 10[\s\S]*under 10 series/);
  const rows = blobs([10, 10], 20, 1);
  assertWarns(
    await classifyDataset(datasetOf([...rows, rows[3]])),
    /1 series with the same values as an earlier one: "s20"/,
  );
  await refuses(classifyDataset(datasetOf(blobs([9, 1], 5, 1))), /"b" has 1 usable series, and needs at least 2/);
});

test("a sample keeps rare classes, reads no other series, and says so", async () => {
  const dataset = datasetOf(blobs([300, 100, 5], 3, 3));
  const result = await classifyDataset(dataset, { maxSeries: 85, repeats: 1 });
  assert.deepEqual([result.classSizes, dataset.read.size], [[60, 20, 5], 85]);
  assertWarns(result, /sample of 85 of the 405 series/);
});

test("settings out of range are refused before anything is read", async () => {
  const dataset = datasetOf(blobs([5, 5], 3, 1));
  for (const [options, flag] of [
    [{ folds: 1 }, /--folds/],
    [{ repeats: 1.5 }, /--repeats/],
    [{ seed: -1 }, /--seed/],
    [{ boxConstraint: 0 }, /--box-constraint/],
    [{ minGoodSeries: 70 }, /--min-good-series must be a fraction/],
    [{ method: "best" }, /--method must be one of/],
  ])
    await refuses(classifyDataset(dataset, options), flag);
  assert.equal(dataset.read.size, 0);
});
