import { spearman } from "../numerics/correlation.js";
import { dot } from "../numerics/linalg/matrix.js";
import { ranks } from "../numerics/order.js";
import { zScore } from "../numerics/summaries.js";

/** A feature's values, ready to be correlated with those of many others. */
export interface RankProfile {
  readonly values: Float64Array;
  /** The z-scores of its ranks, if it has no bad value. */
  readonly scores: Float64Array | undefined;
}

export function rankProfile(values: Float64Array): RankProfile {
  return { values, scores: values.some(Number.isNaN) ? undefined : zScore(ranks(values)) };
}

/** Spearman's correlation over the series for which both features are good; 0 if those are too few to tell. */
export function rankCorrelation(first: RankProfile, second: RankProfile): number {
  if (first.scores && second.scores) {
    return Math.max(-1, Math.min(1, dot(first.scores, second.scores) / (first.scores.length - 1)));
  }
  const bothGood = (_: number, row: number): boolean =>
    !Number.isNaN(first.values[row]) && !Number.isNaN(second.values[row]);
  const [x, y] = [first.values.filter(bothGood), second.values.filter(bothGood)];
  return x.length < 3 ? 0 : spearman(x, y) || 0;
}
