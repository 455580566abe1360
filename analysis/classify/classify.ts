import { InputError } from "../../core/errors.js";
import { RandomStream } from "../../numerics/random.js";
import { mean, std } from "../../numerics/summaries.js";
import { DEFAULTS } from "../choices.js";
import type { Dataset } from "../dataset.js";
import { type ScalingOptions, scalingOf, seedOf, wholeNumber } from "../settings.js";
import { classSizes, type GroupOptions, type Groups, planStudy, readStudy } from "../study.js";
import { droppedSeriesOf, type Table } from "../table.js";
import { usableFeatures } from "../usable-features.js";
import { designCautions } from "./cautions.js";
import { crossValidate, type Learner, type Outcome } from "./cross-validate.js";
import { type FeatureSet, hasSameFeatures, SetComparison } from "./feature-sets.js";
import { stratifiedFolds } from "./folds.js";
import type { Classification, MisclassifiedSeries } from "./result.js";
import { balancedAccuracyOf, confusionOf, scoresOf } from "./scores.js";
import { type Shuffling, shuffledTrials } from "./shuffles.js";

export interface ClassifierOptions extends ScalingOptions, GroupOptions {
  /** The default is 10. */
  readonly folds?: number;
  /** How often the cross-validation is run, with new folds each time. The default is 3. */
  readonly repeats?: number;
  /** Fixes the folds, the shuffles and any sample. The default is 1. */
  readonly seed?: number;
  /** The penalty C on violations of the margin. The default is 1. */
  readonly boxConstraint?: number;
  /** How many shuffles of the labels give the p-value. By default there is none. */
  readonly permutations?: number;
  /** false skips the comparison of feature sets. */
  readonly compare?: boolean;
  /** More series than this are sampled. The default is 5,000, and 1,000 for a report. */
  readonly maxSeries?: number;
  /** Called after each fold. */
  readonly onProgress?: (done: number, total: number) => void;
}

export interface ClassifierSettings extends Learner {
  readonly folds: number;
  readonly repeats: number;
  readonly seed: number;
  readonly permutations: number;
  readonly maxSeries: number;
}

/** The inner products of more series would not fit in memory. */
const MOST_SERIES = 20_000;
const NOT_CONVERGED =
  "Some machines had not converged when training stopped. Lower --box-constraint, or use --method mixed.";

export function classifierSettings(options: ClassifierOptions, maxSeries: number): ClassifierSettings {
  const { boxConstraint = DEFAULTS.boxConstraint, onProgress } = options;
  if (!(Number.isFinite(boxConstraint) && boxConstraint > 0)) {
    throw new InputError(`--box-constraint must be a number above 0, but it is ${boxConstraint}.`);
  }
  return {
    scaling: scalingOf(options),
    boxConstraint,
    onProgress,
    folds: wholeNumber(options.folds ?? DEFAULTS.folds, "--folds", 2),
    repeats: wholeNumber(options.repeats ?? DEFAULTS.repeats, "--repeats", 1, 1000),
    seed: seedOf(options),
    permutations: wholeNumber(options.permutations ?? DEFAULTS.permutations, "--permutations", 0, 100_000),
    maxSeries: wholeNumber(options.maxSeries ?? maxSeries, "--max-series", 4, MOST_SERIES),
  };
}

/** How well a linear support vector machine tells the classes apart, on series that it was not trained on. */
export async function classifyDataset(dataset: Dataset, options: ClassifierOptions = {}): Promise<Classification> {
  const settings = classifierSettings(options, DEFAULTS.classifiedSeries);
  const plan = planStudy(dataset, options, settings);
  const comparison = comparisonFor(dataset, options);
  const { table, groups } = await readStudy(dataset, plan, settings.scaling.minGoodSeries, comparison?.onSamples);
  // Each fold chooses its own features; this only refuses a table that has none.
  usableFeatures(table, settings.scaling);
  const result = await classifyTable(table, groups, comparison?.setsOf(table) ?? [], settings);
  return { ...result, warnings: [...plan.warnings, ...table.warnings, ...result.warnings] };
}

export function comparisonFor(dataset: Dataset, { compare = true }: ClassifierOptions): SetComparison | undefined {
  return compare ? new SetComparison(dataset.referenceSet, dataset.matrix([]).features) : undefined;
}

export async function classifyTable(
  table: Table,
  groups: Groups,
  comparedSets: readonly FeatureSet[],
  settings: ClassifierSettings,
): Promise<Classification> {
  const { classes, labels } = groups;
  const { repeats, seed, boxConstraint } = settings;
  const sets = [{ name: "all", columns: table.columns }, ...comparedSets];
  const subjectCount = new Set(groups.subjects).size;
  const foldCount = Math.min(settings.folds, subjectCount);

  const random = new RandomStream(seed);
  const partitions = Array.from({ length: repeats }, () => stratifiedFolds(groups, foldCount, random));
  // Sets with the same features are cross-validated once.
  const twins = sets.map((set) => sets.findIndex((other) => hasSameFeatures(set, other)));
  const trials = [...new Set(twins)].flatMap((set) => partitions.map((folds) => ({ set, labels, folds })));
  const shuffles = shuffledTrials(trials[0], groups, settings.permutations, random);
  const outcomes = await crossValidate(
    sets.map(({ columns }) => columns),
    [...trials, ...shuffles.trials],
    settings,
  );
  const repeatsOf = (set: number): Outcome[] =>
    outcomes.slice(0, trials.length).filter(({ trial }) => trial.set === twins[set]);

  return {
    ...scoresOf(repeatsOf(0), classes.length),
    chance: 1 / classes.length,
    ...permutationTest(outcomes[0], outcomes.slice(trials.length), shuffles.shuffling, classes.length),
    classes,
    classSizes: classSizes(groups),
    confusion: confusionOf(repeatsOf(0), classes.length),
    sets: sets.map(({ name }, set) => ({ name, ...scoresOf(repeatsOf(set), classes.length) })),
    misclassified: misclassifiedSeries(table, groups, repeatsOf(0)),
    series: labels.length,
    subjects: groups.hasSubjects ? subjectCount : null,
    droppedSeries: droppedSeriesOf(table),
    method: settings.scaling.method,
    boxConstraint,
    folds: foldCount,
    repeats,
    seed,
    warnings: [
      ...designCautions(table, groups, foldCount, settings.folds),
      ...(outcomes.every(({ converged }) => converged) ? [] : [NOT_CONVERGED]),
    ],
  };
}

/** The observed labels count as one of the arrangements, so the p-value is never 0. */
function permutationTest(
  first: Outcome,
  shuffled: readonly Outcome[],
  shuffling: Shuffling,
  classCount: number,
): Pick<Classification, "pValue" | "permutationTest"> {
  if (shuffled.length === 0) return { pValue: null, permutationTest: null };
  const observed = balancedAccuracyOf([first], classCount);
  const scores = Float64Array.from(shuffled, (outcome) => balancedAccuracyOf([outcome], classCount));
  // Equal scores can differ by rounding, and must count as ties.
  const asGood = scores.filter((score) => score >= observed - 1e-12).length;
  return {
    pValue: (asGood + 1) / (scores.length + 1),
    permutationTest: { permutations: scores.length, shuffling, observed, nullMean: mean(scores), nullSd: std(scores) },
  };
}

function misclassifiedSeries(
  table: Table,
  { classes, labels }: Groups,
  repeats: readonly Outcome[],
): MisclassifiedSeries[] {
  return table.series.flatMap(({ id, name }, row) => {
    const predicted = repeats.map((outcome) => classes[outcome.predicted[row]]);
    const errors = predicted.filter((guess) => guess !== classes[labels[row]]).length;
    return 2 * errors > repeats.length ? { id, name, class: classes[labels[row]], predicted } : [];
  });
}
