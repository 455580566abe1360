import { InputError } from "../core/errors.js";
import type { MatrixFeature } from "../core/matrix.js";
import { didYouMean } from "../core/nearest-name.js";
import { DEFAULTS } from "./choices.js";
import type { Dataset, SeriesLabel } from "./dataset.js";
import { rankCorrelation, rankProfile } from "./rank-profile.js";
import { type ScalingOptions, scalingOf, wholeNumber } from "./settings.js";
import { readTable, type Table, tooLittleLeft } from "./table.js";
import { type FeatureSplit, featureWarnings, usableFeatures } from "./usable-features.js";
import { quoted } from "./wording.js";

export type ItemKind = "series" | "feature";

export interface NeighbourOptions extends ScalingOptions {
  /** What the target is. By default a series, or failing that a feature. */
  readonly kind?: ItemKind;
  /** How many neighbours to list. The default is 10. */
  readonly top?: number;
}

export interface Neighbour extends SeriesLabel {
  /** Between series, Euclidean over the normalised features. Between features, 1 − |correlation|. */
  readonly distance: number;
  /** Of a feature: Spearman's, across the series. */
  readonly correlation?: number;
  readonly meaning?: string | null;
}

export interface Neighbourhood {
  readonly kind: ItemKind;
  readonly target: SeriesLabel;
  /** Nearest first, without the target. */
  readonly neighbours: readonly Neighbour[];
  /** How many were used. */
  readonly series: number;
  readonly features: number;
  readonly warnings: readonly string[];
}

export interface Target {
  readonly kind: ItemKind;
  readonly id: number;
}

/** Finds a series or feature by its name or, failing that, its id. */
export function findTarget(
  wanted: string | number,
  series: readonly SeriesLabel[],
  features: readonly MatrixFeature[],
  kind?: ItemKind,
): Target {
  const items = { series, feature: features };
  if (kind !== undefined && !Object.hasOwn(items, kind))
    throw new InputError(`--kind must be series or feature, but it is "${kind}".`);
  const kinds: readonly ItemKind[] = kind === undefined ? ["series", "feature"] : [kind];
  const matchers = [({ name }: SeriesLabel) => name === wanted, ({ id }: SeriesLabel) => String(id) === String(wanted)];
  for (const matches of matchers) {
    for (const one of kinds) {
      const found = items[one].find(matches);
      if (found) return { kind: one, id: found.id };
    }
  }
  const names = kinds.flatMap((one) => items[one].map(({ name }) => name));
  throw new InputError(
    `There is no ${kinds.join(" or ")} ${quoted(String(wanted))}.${didYouMean(String(wanted), names)}`,
  );
}

/** The series nearest to a series, or the features nearest to a feature. The dataset must hold the target. */
export async function neighboursIn(
  dataset: Dataset,
  { kind, id }: Target,
  options: NeighbourOptions = {},
): Promise<Neighbourhood> {
  const scaling = scalingOf(options);
  const top = wholeNumber(options.top ?? DEFAULTS.neighbours, "--top", 1);
  const table = await readTable(dataset.matrix(dataset.series.map((one) => one.id)), scaling.minGoodSeries);
  const split = usableFeatures(table, scaling);
  const all = kind === "series" ? seriesDistances(table, split, id) : featureDistances(dataset, table, split, id);
  const [{ name, keywords }] = all.filter((one) => one.id === id);
  const treatment = kind === "series" ? "count as the feature's median" : "their correlations leave out";
  return {
    kind,
    target: { id, name, keywords },
    neighbours: all
      .filter((one) => one.id !== id)
      .sort((a, b) => a.distance - b.distance)
      .slice(0, top),
    series: table.series.length,
    features: split.usable.length,
    warnings: [...(dataset.warnings ?? []), ...table.warnings, ...featureWarnings(split, treatment)],
  };
}

function seriesDistances(table: Table, { usable }: FeatureSplit, targetId: number): Neighbour[] {
  const target = table.series.findIndex(({ id }) => id === targetId);
  if (target < 0) throw tooLittleLeft(table, "That series has too few good values to be compared.");
  const squares = new Float64Array(table.series.length);
  for (const { normalized } of usable) {
    for (let row = 0; row < squares.length; row++) squares[row] += (normalized[row] - normalized[target]) ** 2;
  }
  return table.series.map(({ id, name, keywords }, row) => ({ id, name, keywords, distance: Math.sqrt(squares[row]) }));
}

function featureDistances(
  dataset: Dataset,
  table: Table,
  { usable, dropped }: FeatureSplit,
  targetId: number,
): Neighbour[] {
  const target = usable.find(({ feature }) => feature.id === targetId);
  if (target === undefined) {
    const [{ name, reason }] = dropped.filter(({ id }) => id === targetId);
    const remedy = reason === "bad values" ? " Lower --min-good-features to keep it." : "";
    throw tooLittleLeft(table, `The feature ${quoted(name)} cannot be compared on these series: ${reason}.${remedy}`);
  }
  const profile = rankProfile(target.values);
  return usable.map(({ feature, values }) => {
    const { id, name, keywords } = feature;
    const correlation = rankCorrelation(profile, rankProfile(values));
    return {
      id,
      name,
      keywords,
      distance: 1 - Math.abs(correlation),
      correlation,
      meaning: dataset.meaningOf?.(feature) ?? null,
    };
  });
}
