import { meaningOf, splitFeatureCode } from "../../core/catalogue.js";
import { InputError } from "../../core/errors.js";
import type { Library } from "../../core/library.js";
import { didYouMean } from "../../core/nearest-name.js";
import { withCatalogueLock } from "../../sql/locks.js";
import { addFeatures as insertFeatures } from "../../sql/queries/add-features.js";
import { addMasters as insertMasters, isSameCall, type NewMaster } from "../../sql/queries/add-masters.js";
import { type Catalogue, readCatalogue } from "../../sql/queries/read-catalogue.js";
import { selectSeriesIds } from "../../sql/queries/select-series.js";
import { libraryOf } from "../feature-sets.js";
import { type QueueOptions, withDatabase, withProducer } from "../session.js";
import {
  type FeatureEntry,
  type ListInput,
  type ListOptions,
  type MasterEntry,
  type Placed,
  parseFeatureLine,
  parseMasterLine,
  Refusals,
  readEntries,
} from "./operation-lists.js";

export interface AddMastersResult {
  /** The ids of those that were added. */
  readonly ids: readonly number[];
  readonly added: number;
  /** Those that were there already, with the same meaning. */
  readonly skipped: number;
}

export interface AddFeaturesOptions extends ListOptions, QueueOptions {}

export interface AddFeaturesResult extends AddMastersResult {
  /** The NULL cells of the listed features that are on the queue. */
  readonly enqueued: number;
}

/** Adds master operations from lines of `call label`. If one is refused, none is added. */
export async function addMasters(input: ListInput<MasterEntry>, options: ListOptions = {}): Promise<AddMastersResult> {
  const entries = await readEntries(input, parseMasterLine, options);
  const library = await libraryOf(options);
  return withDatabase(options, (database) =>
    withCatalogueLock(database, async (transaction) => {
      const fresh = checkMasters(entries, await readCatalogue(transaction), library);
      const { ids } = await insertMasters(transaction, fresh);
      return { ids, added: ids.length, skipped: entries.length - ids.length };
    }),
  );
}

/** Adds features from lines of `LABEL[.field] name keywords`, with NULL cells. If one is refused, none is added. */
export async function addFeatures(
  input: ListInput<FeatureEntry>,
  options: AddFeaturesOptions = {},
): Promise<AddFeaturesResult> {
  const entries = await readEntries(input, parseFeatureLine, options);
  const library = await libraryOf(options);
  return withDatabase(options, (database) =>
    withProducer(database, options, async (producer) => {
      const { ids, skipped } = await withCatalogueLock(database, async (transaction) => {
        checkFeatures(entries, await readCatalogue(transaction), library);
        return insertFeatures(
          transaction,
          entries.map(({ code, name, keywords = [], origin }) => ({ code, name, keywords, origin })),
        );
      });
      const result = { ids, added: ids.length, skipped, enqueued: 0 };
      if (producer === undefined) return result;
      // Repeats too, so that running the command again makes up for one that was stopped at this point.
      const names = new Set(entries.map(({ name }) => name));
      const listed = (await readCatalogue(database)).features.filter(({ name }) => names.has(name));
      return { ...result, enqueued: await producer.enqueue(await selectSeriesIds(database), listed) };
    }),
  );
}

/** Repeats are left out unchecked: the database may hold calls whose code is not here. */
function checkMasters(entries: readonly Placed<MasterEntry>[], { masters }: Catalogue, library: Library): NewMaster[] {
  const calls = new Map(masters.map(({ label, code }) => [label, code]));
  const refusals = new Refusals();
  const fresh: NewMaster[] = [];
  for (const { call, label, origin } of entries) {
    const known = calls.get(label);
    if (known !== undefined && isSameCall(known, call)) continue;
    refusals.attempt(origin, () =>
      fresh.push({ label, code: call, version: library.prepare(call).operation.version, origin }),
    );
  }
  refusals.throwIfAny();
  return fresh;
}

function checkFeatures(entries: readonly Placed<FeatureEntry>[], catalogue: Catalogue, library: Library): void {
  const calls = new Map(catalogue.masters.map(({ label, code }) => [label, code]));
  const codes = new Map(catalogue.features.map(({ name, code }) => [name, code]));
  const refusals = new Refusals();
  for (const { code, name, origin } of entries) {
    if (codes.get(name) === code) continue;
    refusals.attempt(origin, () => {
      const { label, field } = splitFeatureCode(code);
      const call = calls.get(label);
      if (call !== undefined) return meaningOf(library.prepare(call), field);
      throw new InputError(
        `there is no master "${label}".${didYouMean(label, calls.keys())} "seriesmill add mops" adds masters.`,
      );
    });
  }
  refusals.throwIfAny();
}
