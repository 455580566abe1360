import { z } from "zod";
import { defineOperation } from "../../../core/operation.js";
import { pearson, spearman } from "../../../numerics/correlation.js";
import { windowProducts } from "../../../numerics/linalg/covariance.js";
import { triangularFactor } from "../../../numerics/linalg/least-squares.js";
import { dot, dotAt } from "../../../numerics/linalg/matrix.js";
import { singularValueDecomposition } from "../../../numerics/linalg/svd.js";
import { symmetricEigen } from "../../../numerics/linalg/symmetric-eigen.js";
import { argMax, argMin, mean } from "../../../numerics/summaries.js";
import { definedIf } from "../../../numerics/undefined.js";
import { sequence, tabulate } from "../../../numerics/vectors.js";
import { fieldsFor, integers } from "../../shared/declare.js";

const GAP_COUNT = 6;
/** Below this share of the largest, a squared singular value has too few digits left to fix its vector. */
const LEAST_SAFE_SQUARE = 1e-10;
const REPORTED_GAPS = integers(1, 5);

const outputs = {
  ...fieldsFor(REPORTED_GAPS, (k) => [`gap${k}`, `relative fall from singular value ${k} to the next`]),
  sepIdx: "number of leading components: those before the largest of the first six relative falls",
  trend_rho: "Spearman correlation with time of the leading components' sum",
  trend_r2: "share of the variance of the leading components' sum that a straight line explains",
  pairperiod: "period, from zero crossings, of the closest pair among the leading components",
  wcorr_leadresid: "weighted correlation between the leading components' sum and the rest of the series",
};

export const singularSpectrum = defineOperation({
  name: "NL_SSA",
  description:
    "Singular spectrum analysis with a window of the given length (Broomhead and King 1986): whether a few leading " +
    "components stand apart from the rest, and whether they form a trend or an oscillation.",
  keywords: ["embedding", "SSA"],
  fieldKeywords: { trend: /^trend_/, periodicity: ["pairperiod"] },
  reference: "direct",
  fieldReferences: { standin: ["trend_rho"] },
  parameters: z.tuple([
    z
      .int()
      .min(GAP_COUNT + 1)
      .max(500),
  ]),
  outputs,
  calls: [10, 30, 100].map((window) => ({
    label: `NL_SSA_${window}`,
    args: [window],
    fields: Object.keys(outputs).filter((field) => window > 10 || !["gap1", "trend_r2"].includes(field)),
  })),
  cost: { milliseconds: 4, growth: 0.6 },
  compute({ values, length }, window) {
    definedIf(window <= length / 2, "the window is over half the series");
    const vectors = singularVectors(values, window);
    // Squaring loses the digits of a small singular value, so each is taken as the length of its scores.
    const scores = vectors.slice(0, GAP_COUNT + 1).map((vector) => scoresOf(values, vector));
    const singular = scores.map((score) => Math.sqrt(dot(score, score))).sort((a, b) => b - a);
    const gaps = tabulate(GAP_COUNT, (k) => (singular[k] - singular[k + 1]) / singular[k]);
    const leadingCount = argMax(gaps) + 1;
    const weights = tabulate(length, (t) => Math.min(t + 1, window, length - t));
    const sumOf = (first: number, count: number): Float64Array =>
      reconstruct(scores.slice(first, first + count), vectors.slice(first, first + count), weights);

    const leading = sumOf(0, leadingCount);
    const rest = values.map((value, t) => value - leading[t]);
    const product = (a: Float64Array, b: Float64Array): number =>
      weights.reduce((total, w, t) => total + w * a[t] * b[t], 0);
    const times = sequence(1, length);
    return {
      ...fieldsFor(REPORTED_GAPS, (k) => [`gap${k}`, gaps[k - 1]]),
      sepIdx: leadingCount,
      trend_rho: spearman(times, leading),
      trend_r2: pearson(times, leading) ** 2,
      pairperiod: leadingCount > 1 ? crossingPeriod(sumOf(argMin(gaps.subarray(0, leadingCount - 1)), 2)) : NaN,
      wcorr_leadresid: product(leading, rest) / Math.sqrt(product(leading, leading) * product(rest, rest)),
    };
  },
});

/** The right singular vectors of the matrix of windows: from its products where that is safe, and by QR otherwise. */
function singularVectors(values: Float64Array, window: number): readonly Float64Array[] {
  const { values: squares, vectors } = symmetricEigen(windowProducts(values, window));
  definedIf(squares[0] > 0, "the series is all zeros");
  if (squares[GAP_COUNT] > LEAST_SAFE_SQUARE * squares[0]) return vectors;
  const columns = Array.from({ length: window }, (_, j) => values.subarray(j, values.length - window + 1 + j));
  return singularValueDecomposition(triangularFactor(columns).transposed()).right;
}

/** The projection of every window of the series on one singular vector. */
function scoresOf(values: Float64Array, vector: Float64Array): Float64Array {
  const scores = new Float64Array(values.length - vector.length + 1);
  for (let i = 0; i < scores.length; i++) scores[i] = dotAt(values, i, vector, 0, vector.length);
  return scores;
}

/** The sum of components, each the mean along the anti-diagonals of its scores times its vector. */
function reconstruct(
  scores: readonly Float64Array[],
  vectors: readonly Float64Array[],
  weights: Float64Array,
): Float64Array {
  const totals = new Float64Array(weights.length);
  for (const [k, score] of scores.entries()) {
    const backwards = vectors[k].toReversed();
    const last = backwards.length - 1;
    for (let t = 0; t < totals.length; t++) {
      const first = Math.max(0, t - last);
      totals[t] += dotAt(score, first, backwards, last - t + first, Math.min(t + 1, score.length) - first);
    }
  }
  for (let t = 0; t < totals.length; t++) totals[t] /= weights[t];
  return totals;
}

function crossingPeriod(values: Float64Array): number {
  const centre = mean(values);
  let crossings = 0;
  for (let t = 1; t < values.length; t++) {
    if (Math.sign(values[t] - centre) !== Math.sign(values[t - 1] - centre)) crossings++;
  }
  return crossings > 0 ? (2 * (values.length - 1)) / crossings : NaN;
}
