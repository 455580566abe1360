import { InputError } from "../core/errors.js";
import { sortOrder } from "../numerics/order.js";
import { RandomStream } from "../numerics/random.js";
import { type Classes, foundClasses, namedClasses } from "./classes.js";
import type { Dataset, SeriesLabel } from "./dataset.js";
import { type SubjectRule, subjectRule } from "./subjects.js";
import { readTable, type SampleVisitor, type Table, tooLittleLeft } from "./table.js";
import { counted, quoted, seriesCount } from "./wording.js";

export interface GroupOptions {
  /** Keywords, one a class. By default, the fewest keywords that split the series exactly. */
  readonly classes?: readonly string[];
  /** What marks the series of one subject: the beginning of a keyword, a glob, or a `/regex/` for names. */
  readonly groupBy?: string;
}

/** The class and subject of each series of a table, as numbers from 0. */
export interface Groups {
  readonly classes: readonly string[];
  readonly labels: Int32Array;
  /** Without `groupBy`, each series is a subject of its own. */
  readonly subjects: Int32Array;
  readonly hasSubjects: boolean;
}

/** The series that an analysis of classes reads, chosen before any cell is. */
export interface StudyPlan {
  /** The classes, or a sentence on why there are none. */
  readonly classes: Classes | string;
  readonly rule: SubjectRule | undefined;
  readonly seriesIds: readonly number[];
  /** How many series they were sampled from. */
  readonly population: number;
  readonly warnings: readonly string[];
}

export interface Sampling {
  readonly maxSeries: number;
  readonly seed: number;
}

/** A sample takes this many of each class, where it can, before it fills up in proportion. */
const LEAST_SAMPLED = 10;

export function planStudy(dataset: Dataset, options: GroupOptions, sampling?: Sampling): StudyPlan {
  if (dataset.series.length === 0)
    throw new InputError("There are no series to analyse. Add some, or widen the selection.");
  const rule = options.groupBy === undefined ? undefined : subjectRule(options.groupBy);
  const classes =
    options.classes === undefined
      ? foundClasses(dataset.series, rule?.isSubjectKeyword ?? (() => false))
      : namedClasses(dataset.series, options.classes);
  const { names = [], members = dataset.series, warnings = [] } = typeof classes === "string" ? {} : classes;
  for (const one of members) rule?.subjectOf(one);
  const sample = sampling && members.length > sampling.maxSeries ? stratifiedSample(members, names, sampling) : members;
  const sampled =
    `Used a random sample of ${sample.length.toLocaleString("en")} of the ${seriesCount(members.length)}` +
    `${names.length > 0 ? ", drawn class by class" : ""}. Raise --max-series to use more.`;
  return {
    classes,
    rule,
    seriesIds: sample.map(({ id }) => id),
    population: members.length,
    warnings: [...(dataset.warnings ?? []), ...warnings, ...(sample === members ? [] : [sampled])],
  };
}

/** Reads the planned series. It is an error if they have no classes, or a class is too small to learn from. */
export async function readStudy(
  dataset: Dataset,
  plan: StudyPlan,
  minGoodSeries: number,
  onSamples?: SampleVisitor,
): Promise<{ table: Table; groups: Groups }> {
  if (typeof plan.classes === "string") throw new InputError(plan.classes);
  const table = await readTable(dataset.matrix(plan.seriesIds), minGoodSeries, onSamples);
  const groups = groupsOf(table, plan.classes.names, plan.rule);
  const problem = smallClassProblem(groups);
  if (problem !== undefined) throw tooLittleLeft(table, problem);
  return { table, groups };
}

export function groupsOf({ series }: Table, classes: readonly string[], rule: SubjectRule | undefined): Groups {
  const labels = Int32Array.from(series, (one) => labelOf(one, classes));
  if (labels.includes(-1)) throw new Error("Keywords changed while the matrix was being read. Run the command again.");
  const numbers = new Map<string | number, number>();
  const subjects = Int32Array.from(series, (one) => {
    const subject = rule?.subjectOf(one) ?? one.id;
    if (!numbers.has(subject)) numbers.set(subject, numbers.size);
    return numbers.get(subject) ?? 0;
  });
  return { classes, labels, subjects, hasSubjects: rule !== undefined };
}

export function smallClassProblem(groups: Groups): string | undefined {
  const sizes = subjectsPerClass(groups);
  const small = sizes.findIndex((size) => size < 2);
  if (small < 0) return undefined;
  const has = groups.hasSubjects
    ? counted(sizes[small], "subject")
    : counted(sizes[small], "usable series", "usable series");
  return `The class ${quoted(groups.classes[small])} has ${has}, and needs at least 2. Add to it, or leave it out with --classes.`;
}

export function classSizes({ classes, labels }: Pick<Groups, "classes" | "labels">): number[] {
  const sizes = classes.map(() => 0);
  for (const label of labels) sizes[label]++;
  return sizes;
}

export function subjectsPerClass({ classes, labels, subjects }: Groups): number[] {
  return classes.map((_, label) => new Set(subjects.filter((_, row) => labels[row] === label)).size);
}

/** The rows of each subject. */
export function rowsBySubject(subjects: Int32Array): number[][] {
  const rows: number[][] = [];
  for (const [row, subject] of subjects.entries()) {
    rows[subject] ??= [];
    rows[subject].push(row);
  }
  return rows;
}

function labelOf({ keywords }: SeriesLabel, classes: readonly string[]): number {
  return classes.findIndex((name) => keywords.includes(name));
}

function stratifiedSample(
  series: readonly SeriesLabel[],
  classes: readonly string[],
  sampling: Sampling,
): SeriesLabel[] {
  const labels = Int32Array.from(series, (one) => Math.max(0, labelOf(one, classes)));
  const sizes = classSizes({ classes: classes.length > 0 ? classes : [""], labels });
  const drawn = sizes.map(() => 0);
  const turns = new Float64Array(series.length);
  for (const row of new RandomStream(sampling.seed).permutation(series.length)) {
    const place = drawn[labels[row]]++;
    turns[row] = place < LEAST_SAMPLED ? place - LEAST_SAMPLED : (place + 0.5) / sizes[labels[row]];
  }
  return Array.from(sortOrder(turns).slice(0, sampling.maxSeries).sort(), (row) => series[row]);
}
