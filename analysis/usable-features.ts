import type { MatrixFeature } from "../core/matrix.js";
import { sorted } from "../numerics/order.js";
import { withoutNaN } from "../numerics/vectors.js";
import { applyScaler, type DropReason, fitScaler } from "./scaler.js";
import type { Scaling } from "./settings.js";
import { requireSeries, type Table, tooLittleLeft } from "./table.js";
import { counted } from "./wording.js";

export interface UsableFeature {
  readonly feature: MatrixFeature;
  /** Its place among the table's features. */
  readonly column: number;
  /** As computed; NaN for a bad value. */
  readonly values: Float64Array;
  /** With the median in place of a bad value. */
  readonly normalized: Float64Array;
}

export interface DroppedFeature {
  readonly id: number;
  readonly name: string;
  readonly reason: DropReason;
}

export interface FeatureSplit {
  readonly usable: readonly UsableFeature[];
  readonly dropped: readonly DroppedFeature[];
}

/** Normalises each feature over all the table's series, or says why it cannot be. */
export function splitFeatures(table: Table, scaling: Scaling): FeatureSplit {
  const usable: UsableFeature[] = [];
  const dropped: DroppedFeature[] = [];
  for (const [column, feature] of table.features.entries()) {
    const values = table.columns[column];
    const scaler = fitScaler(sorted(withoutNaN(values)), values.length, scaling);
    if (typeof scaler === "string") dropped.push({ id: feature.id, name: feature.name, reason: scaler });
    else usable.push({ feature, column, values, normalized: applyScaler(scaler, values) });
  }
  return { usable, dropped };
}

/** As `splitFeatures`, but it is an error if nothing is left to analyse. */
export function usableFeatures(table: Table, scaling: Scaling): FeatureSplit {
  requireSeries(table, 2);
  const split = splitFeatures(table, scaling);
  if (split.usable.length > 0) return split;
  throw tooLittleLeft(table, `No feature is usable. ${describeDropped(split.dropped)}`);
}

const REASONS: readonly [DropReason, string][] = [
  ["bad values", "with bad values (--min-good-features)"],
  ["constant", "with no variation (--min-variation)"],
  ["zero iqr", "with an interquartile range of 0 (--method mixed keeps them)"],
];

export function describeDropped(dropped: readonly DroppedFeature[]): string {
  const parts = REASONS.flatMap(([reason, words]) => {
    const count = dropped.filter((feature) => feature.reason === reason).length;
    return count === 0 ? [] : `${count.toLocaleString("en")} ${words}`;
  });
  return dropped.length === 0 ? "" : `Dropped ${counted(dropped.length, "feature")}: ${parts.join(", ")}.`;
}

/** What was done to the features, for a result's warnings. */
export function featureWarnings({ usable, dropped }: FeatureSplit, treatment: string): string[] {
  const incomplete = usable.filter(({ values }) => values.some(Number.isNaN)).length;
  const kept = incomplete === 0 ? "" : `Kept ${counted(incomplete, "feature")} with bad values, which ${treatment}.`;
  return [describeDropped(dropped), kept].filter((warning) => warning !== "");
}
