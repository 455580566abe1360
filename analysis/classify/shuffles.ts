import type { RandomStream } from "../../numerics/random.js";
import { type Groups, rowsBySubject } from "../study.js";
import type { Trial } from "./cross-validate.js";
import { stratifiedFolds } from "./folds.js";

/** What exchanges labels under the hypothesis that the features say nothing about the classes. */
export type Shuffling = "series" | "series within folds" | "subjects" | "series within subjects";

/** Smaller folds allow too few arrangements of their labels. */
const LEAST_FOLD_TO_SHUFFLE = 4;

/**
 * Copies of a trial with shuffled labels, which under that hypothesis are exchangeable with it. Shuffling within the
 * folds keeps them stratified as they are, so their inner products serve again; other shuffles need new folds.
 */
export function shuffledTrials(
  observed: Trial,
  groups: Groups,
  count: number,
  random: RandomStream,
): { shuffling: Shuffling; trials: Trial[] } {
  const { labels, folds } = observed;
  const subjects = rowsBySubject(groups.subjects);
  const within = (blocks: Trial["folds"]): Trial[] =>
    Array.from({ length: count }, () => ({ ...observed, labels: shuffledWithin(labels, blocks, random) }));

  if (subjects.some((rows) => rows.some((row) => labels[row] !== labels[rows[0]]))) {
    return { shuffling: "series within subjects", trials: within(subjects) };
  }
  if (!groups.hasSubjects && labels.length >= LEAST_FOLD_TO_SHUFFLE * folds.length) {
    return { shuffling: "series within folds", trials: within(folds) };
  }
  const trials = Array.from({ length: count }, () => {
    const donors = random.permutation(subjects.length);
    const shuffled = groups.subjects.map((subject) => labels[subjects[donors[subject]][0]]);
    return {
      ...observed,
      labels: shuffled,
      folds: stratifiedFolds({ ...groups, labels: shuffled }, folds.length, random),
    };
  });
  return { shuffling: groups.hasSubjects ? "subjects" : "series", trials };
}

function shuffledWithin(labels: Int32Array, blocks: Trial["folds"], random: RandomStream): Int32Array {
  const shuffled = new Int32Array(labels.length);
  for (const rows of blocks) {
    for (const [i, donor] of random.permutation(rows.length).entries()) shuffled[rows[i]] = labels[rows[donor]];
  }
  return shuffled;
}
