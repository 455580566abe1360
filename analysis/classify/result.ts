import type { NormalizationMethod } from "../choices.js";
import type { DroppedSeries } from "../table.js";
import type { Scores } from "./scores.js";
import type { Shuffling } from "./shuffles.js";

export interface SetScores extends Scores {
  readonly name: string;
}

export interface PermutationTest {
  readonly permutations: number;
  readonly shuffling: Shuffling;
  /** The balanced accuracy of the first repeat, which the shuffles are compared with. */
  readonly observed: number;
  /** Of the shuffles' balanced accuracies. */
  readonly nullMean: number;
  readonly nullSd: number;
}

export interface MisclassifiedSeries {
  readonly id: number;
  readonly name: string;
  readonly class: string;
  /** What it was taken for in each repeat. */
  readonly predicted: readonly string[];
}

export interface Classification extends Scores {
  /** The balanced accuracy of guessing. */
  readonly chance: number;
  /** null without `permutations`. */
  readonly pValue: number | null;
  readonly permutationTest: PermutationTest | null;
  readonly classes: readonly string[];
  readonly classSizes: readonly number[];
  /** Counts summed over the repeats: a row for each true class, a column for each predicted one. */
  readonly confusion: readonly (readonly number[])[];
  /** `all` first, then the sets it is compared with, on the same folds. */
  readonly sets: readonly SetScores[];
  /** The series that were predicted wrongly in most repeats. */
  readonly misclassified: readonly MisclassifiedSeries[];
  readonly series: number;
  /** null without `groupBy`. */
  readonly subjects: number | null;
  readonly droppedSeries: readonly DroppedSeries[];
  readonly method: NormalizationMethod;
  readonly boxConstraint: number;
  readonly folds: number;
  readonly repeats: number;
  readonly seed: number;
  readonly warnings: readonly string[];
}
