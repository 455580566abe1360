import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { NORMALIZATION_METHODS } from "../../analysis/choices.js";
import { classifyDataset } from "../../analysis/classify/classify.js";
import { stratifiedFolds } from "../../analysis/classify/folds.js";
import { normalizeDataset } from "../../analysis/normalize.js";
import { buildReportData } from "../../analysis/report/build.js";
import { neighboursIn } from "../../analysis/similar.js";
import { rankDataset } from "../../analysis/top-features.js";
import { averageLinkage } from "../../numerics/average-linkage.js";
import { innerProducts } from "../../numerics/linalg/inner-products.js";
import { Matrix } from "../../numerics/linalg/matrix.js";
import { RandomStream } from "../../numerics/random.js";
import { decisionValue, trainSupportVectorMachine } from "../../numerics/support-vector-machine.js";
import { assertClose, blobs, datasetOf, needsScikitLearn, range, referenceResults } from "./support.js";

// Overlapping classes of unequal size. One feature is skewed, one is full of ties, and one has no interquartile range.
const rows = blobs([45, 30, 25], 12, 0.45).map(({ keywords, values }, i) => ({
  keywords,
  values: [Math.exp(3 * values[0]), Math.round(values[1]), i % 8 === 0 ? values[2] : 0, ...values.slice(3)],
}));
const dataset = datasetOf(rows);
const labels = Int32Array.from(rows, ({ keywords }) => "abc".indexOf(keywords[0]));

/** Every cluster of SciPy's linkage must be one unbroken run of the order. */
function assertKeepsClusters(order, linkage) {
  const clusters = range(order.length, (leaf) => [order.indexOf(leaf)]);
  for (const [left, right] of linkage) {
    const places = [...clusters[left], ...clusters[right]];
    assert.equal(Math.max(...places) - Math.min(...places) + 1, places.length);
    clusters.push(places);
  }
}

describe("agreement with SciPy and scikit-learn", needsScikitLearn(), () => {
  let expected: ReturnType<typeof referenceResults>;
  before(() => {
    const groups = { classes: ["a", "b", "c"], labels, subjects: labels.map((_, row) => row), hasSubjects: false };
    const random = new RandomStream(1);
    const partitions = range(3, () => stratifiedFolds(groups, 10, random));
    expected = referenceResults({ values: rows.map(({ values }) => values), labels: [...labels], partitions });
  });

  for (const method of NORMALIZATION_METHODS) {
    it(`normalises by ${method}`, async () => {
      const normalized = [];
      for await (const { outputs } of (await normalizeDataset(dataset, { method })).matrix.rows())
        normalized.push([...outputs]);
      assertClose(normalized, expected.normalized[method], 1e-12);
    });
  }

  it("finds the principal components, and orders the heat map by its clusters", async () => {
    const { structure } = await buildReportData(dataset, { repeats: 1 });
    assertClose(
      structure.components.map(({ explained }) => explained),
      expected.explained,
    );
    structure.components.forEach(({ scores }, k) => {
      const sign = Math.sign(scores[0] * expected.scores[k][0]);
      assertClose(
        scores.map((score) => sign * score),
        expected.scores[k],
        1e-5,
      );
    });
    assertKeepsClusters(structure.seriesOrder, expected.seriesLinkage);
    assertKeepsClusters(structure.featureOrder, expected.featureLinkage);
  });

  it("merges clusters at the same heights", () => {
    const triangle = Float64Array.from(expected.distances.flatMap((row, i) => row.slice(0, i)));
    const heights = averageLinkage(triangle, rows.length).map(({ height }) => height);
    assertClose(
      heights.sort((a, b) => a - b),
      expected.seriesLinkage.map((merge) => merge[2]),
    );
  });

  it("gives each feature's AUC, H, p-value and q-value", async () => {
    const { features } = await rankDataset(dataset);
    assertClose(
      features.map(({ auc }) => auc),
      expected.auc.toSorted((a, b) => b - a),
    );
    for (const { id, auc, statistic, pValue, qValue } of features) {
      const k = id - 1;
      assertClose(
        [auc, statistic, pValue / expected.pValues[k], qValue / expected.qValues[k]],
        [expected.auc[k], expected.statistics[k], 1, 1],
      );
    }
  });

  it("measures the nearness of series and of features", async () => {
    const series = await neighboursIn(dataset, { kind: "series", id: 5 }, { top: 1000 });
    assertClose(
      series.neighbours.map(({ distance }) => distance),
      expected.distances[4].toSorted((a, b) => a - b).slice(1),
    );
    const { neighbours } = await neighboursIn(dataset, { kind: "feature", id: 2 }, { top: 1000 });
    assertClose(
      neighbours.map(({ correlation }) => correlation),
      neighbours.map(({ id }) => expected.spearman[1][id - 1]),
    );
  });

  it("trains the same machine", () => {
    const columns = Matrix.fromRows(expected.normalized.mixed).transposed();
    const products = innerProducts(
      range(columns.rows, (k) => columns.row(k)),
      rows.length,
    );
    const sides = Float64Array.from(labels, (label) => (label === 0 ? 1 : -1));
    const machine = trainSupportVectorMachine(
      products,
      labels.map((_, row) => row),
      sides,
    );
    assertClose(
      range(rows.length, (row) => decisionValue(machine, products, row)),
      expected.decisions,
      3e-3,
    );
  });

  it("makes the same predictions under cross-validation, normalising within each fold", async () => {
    const { confusion, accuracy, balancedAccuracy } = await classifyDataset(dataset);
    assert.deepEqual(confusion, expected.confusion);
    assertClose([accuracy, balancedAccuracy], [expected.accuracy, expected.balancedAccuracy]);
    assert.ok(accuracy > 0.5 && accuracy < 0.9, "the case is neither hopeless nor trivial");
  });
});
