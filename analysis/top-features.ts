import { median } from "../numerics/order.js";
import { DEFAULTS } from "./choices.js";
import type { Dataset } from "./dataset.js";
import { type FeatureTest, testFeatures } from "./feature-tests.js";
import { type RankProfile, rankCorrelation, rankProfile } from "./rank-profile.js";
import { type FilterOptions, fraction, scalingOf, wholeNumber } from "./settings.js";
import { classSizes, type GroupOptions, type Groups, planStudy, readStudy, subjectsPerClass } from "./study.js";
import { featureWarnings, usableFeatures } from "./usable-features.js";
import { counted, someOf } from "./wording.js";

export interface RankingOptions extends FilterOptions, GroupOptions {
  /** How many features to list. The default is 20. */
  readonly top?: number;
  /** List no near-duplicate of a better feature. */
  readonly distinct?: boolean;
  /** The absolute Spearman correlation from which two features are near-duplicates. The default is 0.95. */
  readonly duplicateThreshold?: number;
}

export interface RankedFeature {
  /** From 1, among all the features tested. */
  readonly rank: number;
  readonly id: number;
  readonly name: string;
  /** null for a feature that the library does not know. */
  readonly meaning: string | null;
  readonly keywords: readonly string[];
  /** The area under the ROC curve, from 0.5 (no use) to 1 (no overlap), averaged over the pairs of classes. */
  readonly auc: number;
  /** Kruskal and Wallis's H. */
  readonly statistic: number;
  readonly pValue: number;
  /** The p-value after Benjamini and Hochberg's correction over all the features tested. */
  readonly qValue: number;
  /** In the order of the classes. */
  readonly medians: readonly number[];
  /** The better feature that this one nearly repeats. */
  readonly duplicateOf: string | null;
  /** The weaker features that nearly repeat this one, listed or not. */
  readonly duplicates: readonly string[];
}

export interface FeatureRanking {
  readonly features: readonly RankedFeature[];
  readonly tested: number;
  /** How many have a q-value under 0.05. */
  readonly significant: number;
  readonly classes: readonly string[];
  readonly classSizes: readonly number[];
  readonly series: number;
  /** null without `groupBy`. */
  readonly subjects: number | null;
  readonly duplicateThreshold: number;
  readonly warnings: readonly string[];
}

export type Listing = Required<Pick<RankingOptions, "top" | "distinct" | "duplicateThreshold">>;

const SIGNIFICANT = 0.05;
/** The usual least size of a class for the χ² approximation to H. */
const LEAST_FOR_CHI_SQUARE = 5;

/** The features that best separate the classes, each on its own. */
export async function rankDataset(dataset: Dataset, options: RankingOptions = {}): Promise<FeatureRanking> {
  const scaling = scalingOf({ ...options, method: "mixed" });
  const listing = {
    top: wholeNumber(options.top ?? DEFAULTS.topFeatures, "--top", 1),
    distinct: options.distinct ?? false,
    duplicateThreshold: fraction(options.duplicateThreshold ?? DEFAULTS.duplicateThreshold, "--duplicate-threshold"),
  };
  const plan = planStudy(dataset, options);
  const { table, groups } = await readStudy(dataset, plan, scaling.minGoodSeries);
  const split = usableFeatures(table, scaling);
  const tests = testFeatures(split.usable, groups);
  const ranking = rankingOf(dataset, tests, groups, listing);
  const untested = split.usable.length - tests.length;
  const warnings = [
    ...plan.warnings,
    ...table.warnings,
    ...featureWarnings(split, "their tests leave out"),
    ...(untested > 0 ? [`Did not test ${counted(untested, "feature")} with no good value in some class.`] : []),
    ...ranking.warnings,
  ];
  return { ...ranking, warnings };
}

export function rankingOf(
  dataset: Dataset,
  tests: readonly FeatureTest[],
  groups: Groups,
  listing: Listing,
): FeatureRanking {
  const counts = subjectsPerClass(groups);
  const small = groups.classes.filter((_, label) => counts[label] < LEAST_FOR_CHI_SQUARE);
  const units = groups.hasSubjects ? "subjects" : "series";
  const rough = `The p-values are rough, as some classes have under ${LEAST_FOR_CHI_SQUARE} ${units}: ${someOf(small, 5)}.`;
  return {
    features: listFeatures(dataset, tests, groups.classes, listing),
    tested: tests.length,
    significant: tests.filter(({ qValue }) => qValue < SIGNIFICANT).length,
    classes: groups.classes,
    classSizes: classSizes(groups),
    series: groups.labels.length,
    subjects: groups.hasSubjects ? new Set(groups.subjects).size : null,
    duplicateThreshold: listing.duplicateThreshold,
    warnings: small.length > 0 ? [rough] : [],
  };
}

/** Going down the ranking, a feature joins the best listed one that it nearly repeats, or stands for itself. */
function listFeatures(
  dataset: Dataset,
  tests: readonly FeatureTest[],
  classes: readonly string[],
  { top, distinct, duplicateThreshold }: Listing,
): RankedFeature[] {
  const leaders: { name: string; profile: RankProfile; duplicates: string[] }[] = [];
  const listed: RankedFeature[] = [];
  for (const [place, { tested, auc, statistic, pValue, qValue, values, labels }] of tests.entries()) {
    const { id, name, keywords } = tested.feature;
    const profile = rankProfile(tested.values);
    const leader = leaders.find((one) => Math.abs(rankCorrelation(one.profile, profile)) >= duplicateThreshold - 1e-12);
    leader?.duplicates.push(name);
    if (listed.length === top || (leader && distinct)) continue;
    const duplicates: string[] = [];
    if (!leader) leaders.push({ name, profile, duplicates });
    const meaning = dataset.meaningOf?.(tested.feature) ?? null;
    const medians = classes.map((_, label) => median(values.filter((_, i) => labels[i] === label)));
    const duplicateOf = leader?.name ?? null;
    listed.push({
      rank: place + 1,
      id,
      name,
      meaning,
      keywords,
      auc,
      statistic,
      pValue,
      qValue,
      medians,
      duplicateOf,
      duplicates,
    });
  }
  return listed;
}
