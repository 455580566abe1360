import { InputError } from "../../core/errors.js";
import { type Selection, selectsFeatures, selectsSeries } from "../../core/selection.js";
import type { ItemKind } from "../../sql/queries/link-keywords.js";
import type { Block } from "../select.js";

/** Refuses conditions on the other kind of item, which would otherwise select every item of this one. */
export function checkKind(kind: ItemKind, select: Selection = {}): void {
  if (kind !== "ts" && kind !== "ops") throw new InputError(`Choose "ts" or "ops", not ${JSON.stringify(kind)}.`);
  if (kind === "ts" && selectsFeatures(select))
    throw new InputError("Series cannot be selected by conditions on features. Leave those out.");
  if (kind === "ops" && selectsSeries(select))
    throw new InputError("Features cannot be selected by conditions on series. Leave those out.");
}

/** The rising ids of a block's series or features. */
export function idsOf(kind: ItemKind, { seriesIds, features }: Block): readonly number[] {
  return kind === "ts" ? seriesIds : features.map(({ id }) => id).sort((a, b) => a - b);
}
