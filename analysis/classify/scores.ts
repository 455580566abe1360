import { mean, std } from "../../numerics/summaries.js";
import type { Outcome } from "./cross-validate.js";

export interface Scores {
  /** The fraction of series that were predicted right, averaged over the repeats. */
  readonly accuracy: number;
  /** The same within each class, averaged over the classes. */
  readonly balancedAccuracy: number;
  /** Its standard deviation over the repeats: the effect of the choice of folds, not a confidence interval. */
  readonly balancedAccuracySd: number;
  /** How many features were usable in a training fold, on average. */
  readonly features: number;
}

/** Counts over all the outcomes: a row for each true class, a column for each predicted one. */
export function confusionOf(outcomes: readonly Outcome[], classCount: number): number[][] {
  const confusion = Array.from({ length: classCount }, () => new Array<number>(classCount).fill(0));
  for (const { trial, predicted } of outcomes) {
    for (const [row, label] of trial.labels.entries()) confusion[label][predicted[row]]++;
  }
  return confusion;
}

export function balancedAccuracyOf(outcomes: readonly Outcome[], classCount: number): number {
  return mean(Float64Array.from(confusionOf(outcomes, classCount), (row, label) => row[label] / total(row)));
}

export function scoresOf(repeats: readonly Outcome[], classCount: number): Scores {
  const confusion = confusionOf(repeats, classCount);
  return {
    accuracy: total(confusion.map((row, label) => row[label])) / total(confusion.flat()),
    balancedAccuracy: balancedAccuracyOf(repeats, classCount),
    balancedAccuracySd: std(Float64Array.from(repeats, (outcome) => balancedAccuracyOf([outcome], classCount))),
    features: Math.round(mean(Float64Array.from(repeats.flatMap(({ featureCounts }) => featureCounts)))),
  };
}

function total(counts: readonly number[]): number {
  return counts.reduce((sum, count) => sum + count, 0);
}
