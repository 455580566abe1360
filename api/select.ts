import { InputError } from "../core/errors.js";
import { didYouMean } from "../core/nearest-name.js";
import { filterFeatures, type Selection, selectsFeatures, selectsSeries } from "../core/selection.js";
import type { Reader } from "../sql/driver.js";
import { type ItemKind, KEYWORD_TABLES } from "../sql/queries/link-keywords.js";
import { type Catalogue, readCatalogue, type StoredFeature } from "../sql/queries/read-catalogue.js";
import { selectSeriesIds } from "../sql/queries/select-series.js";
import type { DatabaseOptions } from "./session.js";

export interface SelectOptions extends DatabaseOptions {
  /** Which series and features; all of them by default. */
  readonly select?: Selection;
}

/** The cells that a selection means. */
export interface Block {
  readonly catalogue: Catalogue;
  /** In rising order. */
  readonly seriesIds: readonly number[];
  /** In the order of the selection's set, or else of their ids. */
  readonly features: readonly StoredFeature[];
}

/** The block may be empty. A keyword that nothing has is pointed out, since it is likely mistyped. */
export async function resolveSelection(reader: Reader, options: SelectOptions): Promise<Block> {
  const { select = {}, onNotice } = options;
  const catalogue = await readCatalogue(reader);
  const candidates =
    select.set === undefined ? catalogue.features : await storedFeaturesOfSet(catalogue, select.set, options);
  const notices = [
    ...(await unknownKeywords(reader, "ts", [...(select.tsKeywords ?? []), ...(select.notTsKeywords ?? [])])),
    ...(await unknownKeywords(reader, "ops", [...(select.opKeywords ?? []), ...(select.notOpKeywords ?? [])])),
    ...unknownNames(catalogue, select.features ?? []),
  ];
  for (const notice of notices) onNotice?.(notice);
  return { catalogue, seriesIds: await selectSeriesIds(reader, select), features: filterFeatures(candidates, select) };
}

/** Refuses conditions that nothing meets. An empty database with no conditions passes. */
export function requireMatches({ seriesIds, features }: Block, select: Selection = {}): void {
  if (seriesIds.length === 0 && selectsSeries(select)) {
    throw new InputError(
      'No series matches the selection. "seriesmill ids ts" and "seriesmill keywords ts" list what there is.',
    );
  }
  if (features.length === 0 && selectsFeatures(select)) {
    throw new InputError(
      'No feature matches the selection. "seriesmill ids ops" and "seriesmill keywords ops" list what there is.',
    );
  }
}

/** Those of the named features that the database holds, in the order given. */
export function storedByName(catalogue: Catalogue, named: readonly { readonly name: string }[]): StoredFeature[] {
  const held = new Map(catalogue.features.map((feature) => [feature.name, feature]));
  return named.flatMap(({ name }) => held.get(name) ?? []);
}

async function storedFeaturesOfSet(
  catalogue: Catalogue,
  set: string,
  options: SelectOptions,
): Promise<StoredFeature[]> {
  const declared = await (await import("./feature-sets.js")).featuresOfSet(set, options);
  const stored = storedByName(catalogue, declared);
  if (stored.length < declared.length) {
    options.onNotice?.(
      `The database holds ${stored.length} of the ${declared.length} features of ${set}. "seriesmill init --set ${set}" adds the rest.`,
    );
  }
  return stored;
}

async function unknownKeywords(reader: Reader, kind: ItemKind, keywords: readonly string[]): Promise<string[]> {
  if (keywords.length === 0) return [];
  const select = `SELECT Keyword FROM ${KEYWORD_TABLES[kind].keywords}`;
  const known = (await reader.tuples<[string]>(`${select} WHERE Keyword IN (?)`, [keywords])).flat();
  const unknown = keywords.filter((keyword) => !known.includes(keyword));
  const others = unknown.length === 0 ? [] : (await reader.tuples<[string]>(`${select} LIMIT 10000`)).flat();
  return unknown.map(
    (keyword) =>
      `No ${kind === "ts" ? "series" : "feature"} has the keyword "${keyword}".${didYouMean(keyword, others)}`,
  );
}

function unknownNames({ features }: Catalogue, globs: readonly string[]): string[] {
  const names = new Set(globs.length === 0 ? [] : features.map(({ name }) => name));
  return globs
    .filter((glob) => !/[*?]/.test(glob) && !names.has(glob))
    .map((name) => `No feature is named "${name}".${didYouMean(name, names)}`);
}
