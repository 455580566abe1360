import { createRequire } from "node:module";
import { DEFAULTS } from "../choices.js";
import { type ClassifierOptions, classifierSettings, classifyTable, comparisonFor } from "../classify/classify.js";
import type { Dataset } from "../dataset.js";
import { type FeatureTest, testFeatures } from "../feature-tests.js";
import { type Groups, groupsOf, planStudy, type StudyPlan, smallClassProblem } from "../study.js";
import { readTable, type Table } from "../table.js";
import { rankingOf } from "../top-features.js";
import { featureWarnings, splitFeatures } from "../usable-features.js";
import type { ReportData, ReportRanking } from "./data.js";
import { tracesOf } from "./encoding.js";
import { listAllFeatures } from "./feature-list.js";
import { summariseQuality } from "./quality-summary.js";
import { structureOf } from "./structure.js";

export interface ReportContentOptions extends ClassifierOptions {
  /** The page's heading. */
  readonly title?: string;
}

const SHOWN_FEATURES = 12;
const LEAST_SERIES = 3;
/** More classes cannot be told apart by colour and shape. */
const MOST_CLASSES = 24;
const TOO_LITTLE = `Only the quality of the cells is shown: the rest needs ${LEAST_SERIES} usable series and a usable feature.`;

/** Runs every analysis that the data allow. One that they do not allow becomes a note. */
export async function buildReportData(dataset: Dataset, options: ReportContentOptions = {}): Promise<ReportData> {
  const settings = classifierSettings(options, DEFAULTS.reportedSeries);
  const plan = planStudy(dataset, options, settings);
  const comparison = typeof plan.classes === "string" ? undefined : comparisonFor(dataset, options);
  const traces = new Map<number, ReturnType<typeof tracesOf>>();
  const table = await readTable(dataset.matrix(plan.seriesIds), settings.scaling.minGoodSeries, (id, samples) => {
    traces.set(id, tracesOf(samples));
    comparison?.onSamples?.(id, samples);
  });

  const split =
    table.series.length < LEAST_SERIES ? { usable: [], dropped: [] } : splitFeatures(table, settings.scaling);
  const hasValues = split.usable.length > 0;
  const { groups, problem } = hasValues ? groupsToShow(table, plan) : { problem: TOO_LITTLE };
  const labels = groups?.labels ?? new Int32Array(table.series.length);
  const compared = problem === undefined ? groups : undefined;
  const tests = compared ? testFeatures(split.usable, compared) : [];
  const ranking = compared ? rankingWithValues(dataset, tests, compared) : null;
  const classification = compared
    ? await classifyTable(table, compared, comparison?.setsOf(table) ?? [], settings)
    : null;

  return {
    title: options.title ?? "Feature report",
    version: createRequire(import.meta.url)("seriesmill/package.json").version,
    method: settings.scaling.method,
    seed: settings.seed,
    population: plan.population,
    notes: [
      ...(problem === undefined ? [] : [problem]),
      ...plan.warnings,
      ...table.warnings,
      ...featureWarnings(split, "count as the feature's median"),
      ...(classification?.warnings ?? []),
      ...(ranking?.warnings ?? []),
    ],
    classes: groups?.classes ?? [],
    series: table.series.map(({ id, name, keywords, length }, row) => {
      const drawn = traces.get(id);
      if (drawn === undefined) throw new Error(`The samples of ${name} were not read.`);
      return { id, name, keywords, length, label: labels[row], ...drawn };
    }),
    ...listAllFeatures(dataset, table, split.dropped, tests),
    quality: summariseQuality(table),
    structure: hasValues ? structureOf(split.usable, labels, groups?.classes.length ?? 1) : null,
    classification,
    ranking,
  };
}

/** The groups to colour by, and why they cannot be compared, if so. */
function groupsToShow(table: Table, { classes, rule }: StudyPlan): { groups?: Groups; problem?: string } {
  const because = (reason: string): string => `No classes are compared. ${reason}`;
  if (typeof classes === "string") return { problem: because(classes) };
  const groups = groupsOf(table, classes.names, rule);
  if (classes.names.length > MOST_CLASSES) {
    return {
      problem: because(
        `There are ${classes.names.length}, and a report shows up to ${MOST_CLASSES}. Choose some with --classes.`,
      ),
    };
  }
  const small = smallClassProblem(groups);
  return { groups, problem: small && because(small) };
}

function rankingWithValues(dataset: Dataset, tests: readonly FeatureTest[], groups: Groups): ReportRanking {
  const listing = { top: SHOWN_FEATURES, distinct: true, duplicateThreshold: DEFAULTS.duplicateThreshold };
  const ranking = rankingOf(dataset, tests, groups, listing);
  const values = ranking.features.map(({ rank }) =>
    Array.from(tests[rank - 1].tested.values, (value) => (Number.isNaN(value) ? null : value)),
  );
  return { ...ranking, values };
}
