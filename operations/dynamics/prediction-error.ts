import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { Series } from "../../core/series.js";
import { type Collector, EVERY_TIE } from "../../numerics/neighbours/collectors.js";
import { KdTree } from "../../numerics/neighbours/kd-tree.js";
import { delayVectors } from "../../numerics/neighbours/points.js";
import { sumOfSquares } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { delayRule, type Embedding, fixedDimension, resolveEmbedding, vectorCount } from "../shared/embedding.js";
import { resolveLag } from "../shared/lag.js";
import { FULL_RESIDUAL_OUTPUTS, fullResidualSummary } from "../shared/residuals.js";

const LONGEST = 5000;
const FALSE_SHARE = 0.05;
const KEYWORDS = ["nonlinear", "prediction", "model"];

/** The earliest point with the least 1 + squared distance: as in hctsa, distances that round alike there tie. */
class NearestAfterRounding implements Collector {
  bound = Infinity;
  readonly lastTie = EVERY_TIE;
  lastCopy = EVERY_TIE;
  position = -1;
  private least = Infinity;

  reset(): void {
    this.bound = Infinity;
    this.least = Infinity;
    this.lastCopy = EVERY_TIE;
    this.position = -1;
  }

  offer(position: number, distance: number): void {
    const rounded = 1 + distance;
    if (rounded > this.least || (rounded === this.least && position > this.position)) return;
    this.least = rounded;
    this.position = position;
    if (rounded === 1) this.lastCopy = position;
    this.bound = distance + 2 * Number.EPSILON * rounded;
  }
}

/** For each state, what followed the nearest other state minus what followed it. */
function predictionErrors(values: Float64Array, embedding: Embedding): Float64Array {
  const count = vectorCount(values.length - 1, embedding);
  const states = delayVectors(values, -embedding.delay, embedding.dimension, count);
  const futures = values.subarray(-count);
  const tree = new KdTree(states, "squaredEuclidean");
  const nearest = new NearestAfterRounding();
  const errors = new Float64Array(count);
  for (const state of tree.order) {
    tree.search(states, state, nearest, state, state);
    if (nearest.position >= 0) errors[state] = futures[nearest.position] - futures[state];
  }
  return errors;
}

export const predictionError = defineOperation({
  name: "NL_nlpe",
  description:
    "Nonlinear prediction error (Small 2005): each of the first 5,000 samples is predicted by what followed the most " +
    "similar other state. Small, unstructured errors point to determinism.",
  keywords: KEYWORDS,
  reference: "direct",
  fieldReferences: { standin: ["normksstat"] },
  parameters: z.tuple([z.union([fixedDimension, z.literal("fnn")]), delayRule]),
  outputs: { msqerr: "mean squared prediction error", ...FULL_RESIDUAL_OUTPUTS },
  calls: [
    { label: "NL_nlpe_2_mi", args: [2, "mi"] },
    { label: "NL_nlpe_3_ac", args: [3, "ac"] },
    { label: "NL_nlpe_fnn_mi", args: ["fnn", "mi"], keywords: [...KEYWORDS, "slow"] },
  ],
  cost: { milliseconds: 2, growth: 1.4, lengthCap: LONGEST },
  shares: "falseNeighbours",
  compute(series, dimension, delayChoice) {
    definedIf(series.length >= 20, "the series has fewer than 20 samples");
    const delay = resolveLag(series, delayChoice);
    const cut = series.length > LONGEST ? new Series(series.values.subarray(0, LONGEST)) : series;
    const embedding = resolveEmbedding(cut, delay, dimension === "fnn" ? [dimension, FALSE_SHARE] : dimension);
    const errors = predictionErrors(cut.values, embedding);
    return { msqerr: sumOfSquares(errors) / errors.length, ...fullResidualSummary(errors, cut) };
  },
});
