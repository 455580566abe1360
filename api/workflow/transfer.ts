/** Moves a work file's results into a database, or only counts what that would do. */
import { Quality } from "../../core/quality.js";
import { batchesOf, seriesPerBatch } from "../../sql/batches.js";
import { type CellKind, CellState, isError, isNull } from "../../sql/cell-states.js";
import type { Database } from "../../sql/database.js";
import { withCellLock } from "../../sql/locks.js";
import { lockProgress, progressPages, type SeriesProgress } from "../../sql/queries/progress.js";
import { type Catalogue, readCatalogue } from "../../sql/queries/read-catalogue.js";
import { groupCells, readResults } from "../../sql/queries/read-results.js";
import type { CellRow } from "../../sql/queries/update-cells.js";
import { type SeriesResults, writeResults } from "../../sql/queries/write-results.js";
import type { Match } from "./match-work-file.js";

/** Each result of a work file is counted once. */
export interface TransferCounts {
  written: number;
  /** The database has a result there already. */
  kept: number;
  /** The database has an error there, which only `cells: "error"` replaces. */
  overErrors: number;
  /** Computed by another version than the one that the database now takes. */
  otherVersion: number;
  /** The database lacks the series or the feature. */
  missing: number;
  /** The database has other data or another call under that name. */
  mismatched: number;
}

export interface TransferOptions {
  readonly cells: CellKind;
  readonly dryRun?: boolean;
  readonly signal?: AbortSignal;
}

const noCounts = (): TransferCounts => ({
  written: 0,
  kept: 0,
  overErrors: 0,
  otherVersion: 0,
  missing: 0,
  mismatched: 0,
});

/** A transaction takes a few whole series, so that an interruption never parts the cells of a master. */
export async function transfer(
  file: Database,
  database: Database,
  match: Match,
  { cells, dryRun, signal }: TransferOptions,
): Promise<TransferCounts> {
  const total = noCounts();
  for (const fileIds of batchesOf(match.fileSeriesIds, seriesPerBatch(match.fileCatalogue.features.length))) {
    signal?.throwIfAborted();
    const results = await readResults(file, match.fileCatalogue, fileIds);
    if (results.length === 0) continue;
    const seriesIds = results.flatMap(({ seriesId }) => match.seriesIds.get(seriesId) ?? []).sort((a, b) => a - b);
    const counts = await (dryRun ? rehearse : write)(database, { match, results, seriesIds, cells });
    for (const key of Object.keys(total) as (keyof TransferCounts)[]) total[key] += counts[key];
  }
  return total;
}

interface Batch {
  readonly match: Match;
  /** By the work file's ids. */
  readonly results: readonly SeriesResults[];
  /** The database's ids for those series. */
  readonly seriesIds: readonly number[];
  readonly cells: CellKind;
}

async function rehearse(database: Database, batch: Batch): Promise<TransferCounts> {
  const progress: SeriesProgress[] = [];
  for await (const page of progressPages(database, batch)) progress.push(...page);
  return sortOut(batch, batch.match.catalogue, progress).counts;
}

function write(database: Database, batch: Batch): Promise<TransferCounts> {
  return withCellLock(database, async (transaction, header) => {
    if (header.identity !== batch.match.catalogue.identity)
      throw new Error(`The database ${database.location.label} was reset meanwhile. The work file is unchanged.`);
    const catalogue = await readCatalogue(transaction, header);
    const { counts, accepted } = sortOut(batch, catalogue, await lockProgress(transaction, batch.seriesIds));
    await writeResults(transaction, catalogue, accepted, { fills: (state) => isNull(state) || isError(state) });
    return counts;
  });
}

/** Gives the results that the database takes, by its own ids. */
function sortOut(
  { match, results, cells }: Batch,
  catalogue: Catalogue,
  progress: readonly SeriesProgress[],
): { counts: TransferCounts; accepted: SeriesResults[] } {
  const statesOf = new Map(progress.map(({ id, states }) => [id, states]));
  const counts = noCounts();
  const rows: CellRow[] = [];
  const messages = new Map<string, string>();
  for (const { seriesId: fileId, masters } of results) {
    const seriesId = match.seriesIds.get(fileId) ?? 0;
    const states = statesOf.get(seriesId);
    for (const { featureIds, outputs, quality, seconds, version, error } of masters) {
      for (const [i, featureId] of featureIds.entries()) {
        const feature = match.features.get(featureId);
        const state = (feature && states?.get(feature.id)) ?? CellState.absent;
        if (match.differingSeries.has(fileId) || match.differingFeatures.has(featureId)) counts.mismatched++;
        else if (feature === undefined || state === CellState.absent) counts.missing++;
        else if (!isNull(state) && (!isError(state) || quality[i] === Quality.error)) counts.kept++;
        else if (version !== catalogue.masterById.get(feature.masterId)?.version) counts.otherVersion++;
        else if (isError(state) && cells !== "error") counts.overErrors++;
        else {
          counts.written++;
          rows.push([seriesId, feature.id, outputs[i], quality[i], seconds, version]);
          if (error !== undefined) messages.set(`${seriesId} ${feature.masterId}`, error);
        }
      }
    }
  }
  return { counts, accepted: groupCells(rows, catalogue, (id, masterId) => messages.get(`${id} ${masterId}`)) };
}
