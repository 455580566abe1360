import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { pearson } from "../../numerics/correlation.js";
import { DistanceRows } from "../../numerics/neighbours/distance-rows.js";
import { RandomStream } from "../../numerics/random.js";
import { definedIf } from "../../numerics/undefined.js";
import { inLabel } from "../shared/declare.js";
import { delayRule, dimensionRule, resolveEmbedding, vectorCount } from "../shared/embedding.js";
import { defaultSeed, fraction, positiveInteger } from "../shared/parameters.js";
import { summaries, summaryMeanings } from "../shared/summary-fields.js";
import { fullLength } from "./parameters.js";
import { quantileByRank } from "./ranked-quantile.js";

const LEVEL = 0.98;
const ORDER = 5;
const FEWEST_DISTANCES = 750;
const FEWEST_EXCEEDANCES = 15;
const SUMMARIES = ["mean", "std"] as const;

function closeness(squared: number): number {
  return -Math.log(Math.sqrt(squared));
}

/** Closes the row up over the pole's window and its exact copies, and returns the length that is left. */
function listDistances(rows: DistanceRows, pole: number, window: number): number {
  const { row, count } = rows;
  rows.measureSquared(pole);
  const first = Math.max(0, pole - window);
  const end = Math.min(count, pole + window + 1);
  row.copyWithin(first, end, count);
  const length = count - (end - first);
  if (rows.listWithin(0, 0, length) === 0) return length;
  let kept = 0;
  for (let i = 0; i < length; i++) if (row[i] > 0) row[kept++] = row[i];
  return kept;
}

function examinePole(rows: DistanceRows, pole: number, window: number): { dimension: number; theta: number }[] {
  const length = listDistances(rows, pole, window);
  if (length < FEWEST_DISTANCES) return [];
  // Only the nearest 2% matter. A first guess at their bound comes from an eighth of the row.
  let bound = rows.kthSmallest(Math.ceil(length / 200), Infinity, 0, length >> 3);
  const threshold = quantileByRank(length, LEVEL, (rank) => {
    bound = rows.kthSmallest(length - rank, bound, 0, length);
    return closeness(bound);
  });
  let [exceedances, excess, clusters, latest] = [0, 0, 0, -Infinity];
  for (const position of rows.positions.subarray(0, rows.listWithin(bound, 0, length))) {
    const above = closeness(rows.row[position]) - threshold;
    if (!(above > 0)) continue;
    if (exceedances++ > 0 && position - latest > ORDER) clusters++;
    excess += above;
    latest = position;
  }
  if (exceedances < FEWEST_EXCEEDANCES) return [];
  if (latest < length - ORDER) clusters++;
  return [
    { dimension: exceedances / excess, theta: Math.min(1, clusters / (length - ORDER) / (exceedances / length)) },
  ];
}

export const extremeValueDimension = defineOperation({
  name: "NL_EVTLocalDim",
  description:
    "The local dimension and the persistence of the attractor at random delay vectors (poles), from the extreme-value " +
    "statistics of the closest 2% of returns to each (Faranda, Messori and Yiou 2017; Caby et al. 2019).",
  keywords: ["embedding", "nonlinear", "extremevalue"],
  fieldKeywords: { dimension: /Dim/, persistence: /Theta/ },
  reference: "standin",
  parameters: z.tuple([
    delayRule,
    dimensionRule,
    z.literal(LEVEL),
    fraction,
    positiveInteger,
    z.literal(ORDER),
    fullLength,
    defaultSeed.optional(),
  ]),
  outputs: {
    propValidPoles: "share of the poles with enough close returns",
    ...summaryMeanings(SUMMARIES, "*LocalDim", "the local dimension, over the poles"),
    ...summaryMeanings(SUMMARIES, "*Theta", "the extremal index (low where returns cluster), over the poles"),
    corrDimTheta: "correlation of the local dimension with the extremal index",
  },
  calls: [
    ["ac", 3],
    ["mi", 5],
  ].map(([delay, dimension]) => ({
    label: `NL_EVTLocalDim_${delay}_${dimension}_${inLabel(LEVEL)}_001_200_5_full`,
    args: [delay, dimension, LEVEL, 0.01, 200, ORDER, "full", "default"],
  })),
  cost: { milliseconds: 1.3, growth: 1.1 },
  compute(series, delayChoice, dimensionChoice, _level, windowShare, wanted) {
    const embedding = resolveEmbedding(series, delayChoice, dimensionChoice);
    const count = vectorCount(series.length, embedding);
    const window = Math.round(windowShare * count);
    definedIf(count > FEWEST_DISTANCES + ORDER + 2 * window, "there are too few delay vectors");
    const rows = new DistanceRows(series.values, embedding.delay, embedding.dimension);
    const poles = new RandomStream().sample(count, Math.min(wanted, count));
    const valid = Array.from(poles).flatMap((pole) => examinePole(rows, pole, window));
    const dimensions = Float64Array.from(valid, ({ dimension }) => dimension);
    const thetas = Float64Array.from(valid, ({ theta }) => theta);
    return {
      propValidPoles: valid.length / poles.length,
      ...summaries(SUMMARIES, "*LocalDim", dimensions),
      ...summaries(SUMMARIES, "*Theta", thetas),
      corrDimTheta: valid.length < 10 ? NaN : pearson(dimensions, thetas),
    };
  },
});
