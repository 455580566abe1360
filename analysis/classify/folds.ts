import type { RandomStream } from "../../numerics/random.js";
import { classSizes, type Groups, rowsBySubject } from "../study.js";

/**
 * The rows of each test fold. Subjects stay whole, and each goes, largest first, to the fold that has least of its
 * classes so far. Where every subject is one series, that deals each class round the folds.
 */
export function stratifiedFolds(groups: Groups, foldCount: number, random: RandomStream): number[][] {
  const { classes, labels } = groups;
  const weights = classSizes(groups).map((size) => 1 / size ** 2);
  const subjects = rowsBySubject(groups.subjects);
  const queue = Array.from(random.permutation(subjects.length), (subject) => subjects[subject]).sort(
    (a, b) => b.length - a.length || labels[a[0]] - labels[b[0]],
  );
  const folds = Array.from({ length: foldCount }, () => ({ rows: [] as number[], counts: classes.map(() => 0) }));
  for (const rows of queue) {
    const crowding = folds.map(({ counts }) =>
      rows.reduce((sum, row) => sum + counts[labels[row]] * weights[labels[row]], 0),
    );
    const least = crowding.reduce((a, b) => Math.min(a, b));
    const emptiest = folds
      .filter((_, fold) => crowding[fold] === least)
      .reduce((best, fold) => (fold.rows.length < best.rows.length ? fold : best));
    for (const row of rows) {
      emptiest.rows.push(row);
      emptiest.counts[labels[row]]++;
    }
  }
  return folds.map(({ rows }) => rows.sort((a, b) => a - b));
}
