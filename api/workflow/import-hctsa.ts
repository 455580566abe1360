import { InputError } from "../../core/errors.js";
import { seriesPerBatch } from "../../sql/batches.js";
import { isNull } from "../../sql/cell-states.js";
import type { Database } from "../../sql/database.js";
import type { Transaction } from "../../sql/driver.js";
import { type HctsaCell, HctsaSource } from "../../sql/hctsa-source.js";
import { NoDatabaseError, parseLocation } from "../../sql/location.js";
import { withCatalogueLock } from "../../sql/locks.js";
import { connectDatabase } from "../../sql/open.js";
import { addSeries, rehearseAddSeries } from "../../sql/queries/add-series.js";
import { findSeries } from "../../sql/queries/find-series.js";
import { type Catalogue, IMPORTED_VERSION, readCatalogue } from "../../sql/queries/read-catalogue.js";
import { readLastId } from "../../sql/queries/read-last-id.js";
import { groupCells } from "../../sql/queries/read-results.js";
import { writeResults } from "../../sql/queries/write-results.js";
import { storedData } from "../../sql/series-data.js";
import { type DatabaseOptions, withDatabase } from "../session.js";
import { importCatalogue, readImportedCatalogue } from "./hctsa/catalogue.js";
import { chooseCells, type LeftOutRows } from "./hctsa/cells.js";
import { keepingIds, type Renaming, UniqueNames } from "./hctsa/identity.js";
import { type ImportedSeries, seriesBatches } from "./hctsa/series.js";
import { type LackingFeature, ownCodeFor } from "./own-code.js";

export interface ImportOptions extends DatabaseOptions {
  /** Leave out the series that cannot be added, with their results, instead of refusing the import. */
  readonly skipInvalid?: boolean;
  /** Copy only the series and their keywords, to compute seriesmill's own features on them. */
  readonly seriesOnly?: boolean;
  /** Goes before the name of every series. */
  readonly namePrefix?: string;
  /** Told the number of series copied so far. */
  readonly onRead?: (count: number) => void;
}

interface Tally extends LeftOutRows {
  /** The series and results that were new. */
  series: number;
  results: number;
  /** Cells that had a result already, which stays. */
  kept: number;
  /** Series that `skipInvalid` left out. */
  invalidSeries: number;
  /** Series whose Length was not that of their Data. */
  wrongLengths: number;
  /** Series and features that have another id than in the source, because theirs had been used. */
  renumbered: number;
}

export interface ImportResult extends Readonly<Tally> {
  /** The masters and features that were new. */
  readonly masters: number;
  readonly features: number;
  readonly renamed: readonly Renaming[];
  readonly lacking: readonly LackingFeature[];
}

const FAILED_IN_HCTSA = "It failed in hctsa, which keeps no message.";

/**
 * Copies a database that hctsa made, named by a `mysql://` URL or an `sql_settings.conf`, into `db`, which is made if
 * need be. The source is only read. If it is stopped, the same call finishes it.
 */
export async function importHctsa(source: string, options: ImportOptions = {}): Promise<ImportResult> {
  const { onNotice, signal } = options;
  const location = parseLocation(source);
  if (location.label === parseLocation(options.db).label)
    throw new InputError(`${location.label} is both the source and --db. Name a new database with --db.`);
  const connection = await connectDatabase(location, { onNotice, signal }).catch(explainMissing);
  try {
    const hctsa = await HctsaSource.of(connection).catch(explainMissing);
    return await withDatabase(options, (database) => copyAll(hctsa, database, options), { create: true });
  } finally {
    await connection.close();
  }

  function explainMissing(error: unknown): never {
    if (!(error instanceof NoDatabaseError)) throw error;
    throw new InputError(`There is no database at ${location.label}. Give hctsa's mysql:// URL or sql_settings.conf.`);
  }
}

async function copyAll(source: HctsaSource, database: Database, options: ImportOptions): Promise<ImportResult> {
  const names = new UniqueNames();
  const { seriesOnly } = options;
  const imported = seriesOnly ? { masters: [], features: [] } : await readImportedCatalogue(source, names);
  if (!options.skipInvalid) await checkSeries(source, database, options);
  const { featureIds, ...added } = await withCatalogueLock(database, (tx) => importCatalogue(tx, imported));
  const catalogue = await readCatalogue(database);
  const total: Tally = {
    series: 0,
    results: 0,
    kept: 0,
    invalidSeries: 0,
    wrongLengths: 0,
    duplicates: 0,
    conflicts: 0,
    unusable: 0,
    orphans: seriesOnly ? 0 : await source.countResultsWithoutSeries(),
    renumbered: countRenumbered(featureIds),
  };
  let read = 0;
  const size = seriesPerBatch(catalogue.features.length);
  for await (const batch of seriesBatches(source, names, { size, namePrefix: options.namePrefix })) {
    options.signal?.throwIfAborted();
    const rows = seriesOnly ? [] : await source.cells(batch.map(({ id }) => id));
    const { refusals, ...tally } = await withCatalogueLock(database, (transaction, { identity }) => {
      if (identity !== catalogue.identity) throw new Error(`${database.location.label} was reset during the import.`);
      return copyBatch(transaction, batch, rows, featureIds);
    });
    for (const key of Object.keys(tally) as (keyof Tally)[]) total[key] += tally[key];
    for (const refusal of refusals) options.onNotice?.(`Skipped: ${refusal}`);
    read += batch.length;
    options.onRead?.(read);
  }

  const ownIds = new Set(featureIds.values());
  if (total.results > 0) warnOfMixing(catalogue, ownIds, options);
  const lacking = (await ownCodeFor(catalogue, options)).lacking.filter(({ id }) => ownIds.has(id));
  return { ...added, ...total, renamed: names.renamed, lacking };
}

function warnOfMixing({ masters }: Catalogue, importedIds: ReadonlySet<number>, { onNotice }: ImportOptions): void {
  const shared = masters.filter(
    ({ version, features }) => version !== IMPORTED_VERSION && features.some(({ id }) => importedIds.has(id)),
  );
  if (shared.length === 0) return;
  onNotice?.(
    `${shared.length} master(s), such as ${shared[0].label}, were seriesmill's already and may now hold results of both programs.`,
  );
}

/** Reads the series once beforehand, so that a refusal comes before any write. */
async function checkSeries(source: HctsaSource, database: Database, options: ImportOptions): Promise<void> {
  const onInvalid = (error: InputError): never => {
    throw new InputError(`${error.message}\nNothing was imported. --skip-invalid leaves such series out.`);
  };
  for await (const batch of seriesBatches(source, new UniqueNames(), { size: 1000, namePrefix: options.namePrefix })) {
    options.signal?.throwIfAborted();
    await rehearseAddSeries(database, batch, { onInvalid });
  }
}

/** A series lands together with its results, so that nothing can compute its cells in between. */
async function copyBatch(
  transaction: Transaction,
  batch: readonly ImportedSeries[],
  rows: readonly HctsaCell[],
  featureIds: ReadonlyMap<number, number>,
): Promise<Tally & { refusals: string[] }> {
  const refusals: string[] = [];
  const { added } = await addSeries(transaction, keepingIds(batch, await readLastId(transaction, "ts_id")), {
    onInvalid: ({ message }) => refusals.push(message),
  });
  const found = await findSeries(
    transaction,
    batch.map(({ name }) => name),
  );
  const seriesIds = new Map<number, number>();
  for (const [i, twin] of found.entries())
    if (twin?.dataHash === storedData(batch[i].values).dataHash) seriesIds.set(batch[i].id, twin.id);
  const catalogue = await readCatalogue(transaction);
  const { cells, leftOut } = chooseCells(rows, seriesIds, featureIds);
  const results = groupCells(cells, catalogue, () => FAILED_IN_HCTSA);
  const { written, kept } = await writeResults(transaction, catalogue, results, { fills: isNull, olderVersions: true });
  return {
    ...leftOut,
    series: added,
    results: written,
    kept,
    invalidSeries: refusals.length,
    wrongLengths: batch.filter(({ id, hasWrongLength }) => hasWrongLength && seriesIds.has(id)).length,
    renumbered: countRenumbered(seriesIds),
    refusals,
  };
}

function countRenumbered(ids: ReadonlyMap<number, number>): number {
  return [...ids].filter(([from, to]) => from !== to).length;
}
