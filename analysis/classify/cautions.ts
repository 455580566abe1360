import { classSizes, type Groups, subjectsPerClass } from "../study.js";
import type { Table } from "../table.js";
import { percent, seriesCount, someOf } from "../wording.js";

/** The ratio of the largest class to the smallest from which plain accuracy flatters. */
const UNBALANCED = 1.5;

/** What in the design of a study should temper the reading of its accuracy. */
export function designCautions(table: Table, groups: Groups, folds: number, askedFolds: number): string[] {
  const units = groups.hasSubjects ? "subjects" : "series";
  const cautions: string[] = [];
  if (folds < askedFolds) cautions.push(`Used ${folds} folds, not ${askedFolds}: there are only ${folds} ${units}.`);

  const counts = subjectsPerClass(groups);
  const small = groups.classes.filter((_, label) => counts[label] < askedFolds);
  if (small.length > 0) {
    cautions.push(
      `Classes with under ${askedFolds} ${units} are missing from some test folds, and their accuracy is rough: ${someOf(small, 5)}.`,
    );
  }

  const sizes = classSizes(groups);
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  if (most >= UNBALANCED * least) {
    cautions.push(
      `The classes are unbalanced, from ${least} to ${seriesCount(most)}: always guessing the largest would be ` +
        `${percent(most / groups.labels.length)} accurate. Training weights them equally; quote the balanced accuracy.`,
    );
  }

  const copies = copiesAcrossSubjects(table, groups);
  if (copies.length > 0) {
    cautions.push(
      `Found ${seriesCount(copies.length)} with the same values as an earlier one: ${someOf(copies)}. ` +
        "A copy in a training fold gives its twin away; remove copies, or keep them together with --group-by.",
    );
  }
  return cautions;
}

/** With fewer features, different series may well agree in all of them. */
const FEATURES_TO_TELL_COPIES = 20;

function copiesAcrossSubjects({ series, columns }: Table, { subjects }: Groups): string[] {
  if (columns.length < FEATURES_TO_TELL_COPIES) return [];
  const compare = (a: number, b: number): number => {
    const column = columns.find((values) => !Object.is(values[a], values[b]));
    if (column === undefined) return 0;
    return Number.isNaN(column[a]) || column[a] > column[b] ? 1 : -1;
  };
  const order = [...series.keys()].sort(compare);
  return order
    .filter((row, i) => i > 0 && subjects[row] !== subjects[order[i - 1]] && compare(row, order[i - 1]) === 0)
    .map((row) => series[row].name);
}
