import { setImmediate } from "node:timers/promises";
import type { Scaling } from "../settings.js";
import { type Columns, FoldProducts } from "./fold-products.js";
import { predictByPairs } from "./one-versus-one.js";

/** One cross-validation: every row is predicted once, by machines that were trained on the other folds. */
export interface Trial {
  /** Which of the feature sets it uses. */
  readonly set: number;
  readonly labels: Int32Array;
  /** The rows of each test fold, in order. */
  readonly folds: readonly (readonly number[])[];
}

export interface Outcome {
  readonly trial: Trial;
  readonly predicted: Int32Array;
  /** How many features each fold could use. */
  readonly featureCounts: number[];
  converged: boolean;
}

export interface Learner {
  readonly scaling: Scaling;
  readonly boxConstraint: number;
  readonly onProgress?: (done: number, total: number) => void;
}

/** Normalising and multiplying out a fold is the costly part and needs no labels, so trials share it where they can. */
export async function crossValidate(
  sets: readonly Columns[],
  trials: readonly Trial[],
  learner: Learner,
): Promise<Outcome[]> {
  const rows = [...trials[0].labels.keys()];
  const outcomes = trials.map(
    (trial): Outcome => ({ trial, predicted: new Int32Array(rows.length), featureCounts: [], converged: true }),
  );
  const folds = distinctFolds(outcomes);
  const foldProducts = new FoldProducts(sets, rows.length, learner.scaling);
  for (const [done, { test, users }] of folds.entries()) {
    const heldOut = new Set(test);
    const training = rows.filter((row) => !heldOut.has(row));
    foldProducts.fitTo(training);
    for (const set of new Set(users.map(({ trial }) => trial.set))) {
      const { products, featureCount } = foldProducts.of(set);
      for (const outcome of users.filter(({ trial }) => trial.set === set)) {
        const { predicted, converged } = predictByPairs(
          products,
          { training, test },
          outcome.trial.labels,
          learner.boxConstraint,
        );
        for (const [i, row] of test.entries()) outcome.predicted[row] = predicted[i];
        outcome.featureCounts.push(featureCount);
        outcome.converged &&= converged;
        // Lets signals and other work through.
        await setImmediate();
      }
    }
    learner.onProgress?.(done + 1, folds.length);
  }
  return outcomes;
}

function distinctFolds(outcomes: readonly Outcome[]): { test: readonly number[]; users: Outcome[] }[] {
  const folds = new Map<string, { test: readonly number[]; users: Outcome[] }>();
  for (const outcome of outcomes) {
    for (const test of outcome.trial.folds) {
      const key = test.join();
      if (folds.get(key)?.users.push(outcome) === undefined) folds.set(key, { test, users: [outcome] });
    }
  }
  return [...folds.values()];
}
