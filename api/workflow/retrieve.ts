import { statSync } from "node:fs";
import { z } from "zod";
import { InputError } from "../../core/errors.js";
import { Quality } from "../../core/quality.js";
import { checkWritable } from "../../formats/atomic-file.js";
import { batchesOf, seriesPerBatch } from "../../sql/batches.js";
import { type CellKind, cellsOfKind, isNull } from "../../sql/cell-states.js";
import type { Database } from "../../sql/database.js";
import type { Transaction } from "../../sql/driver.js";
import { withCatalogueLock } from "../../sql/locks.js";
import { addFeatures } from "../../sql/queries/add-features.js";
import { addMasters } from "../../sql/queries/add-masters.js";
import { addSeries, type NewSeries } from "../../sql/queries/add-series.js";
import { countCells } from "../../sql/queries/progress.js";
import { readCatalogue } from "../../sql/queries/read-catalogue.js";
import { renewIdentity } from "../../sql/queries/read-header.js";
import { readResults } from "../../sql/queries/read-results.js";
import { groupsBySamples, readSeriesData, readSeriesInfo } from "../../sql/queries/read-series.js";
import { surveyCells } from "../../sql/queries/survey-cells.js";
import { readLiveWorkers } from "../../sql/queries/workers.js";
import { writeResults } from "../../sql/queries/write-results.js";
import { parseData } from "../../sql/series-data.js";
import { refuseOverwritingDatabase } from "../output-path.js";
import { type Block, requireMatches, resolveSelection, type SelectOptions } from "../select.js";
import { withDatabase } from "../session.js";
import { checkSettings } from "../settings.js";
import { matchWorkFile } from "./match-work-file.js";
import { transfer } from "./transfer.js";
import { createWorkFile, NotWorkFileError, withWorkFile } from "./work-file.js";

export interface RetrieveOptions extends SelectOptions {
  /** `null` (the default) and `error` keep only the series and features that have such cells. */
  readonly cells?: CellKind | "all";
  /** Replace the file even if it holds results that the database lacks, or is no work file. */
  readonly force?: boolean;
}

export interface RetrieveResult {
  readonly series: number;
  readonly features: number;
  /** The work file's cells that are NULL, and those with quality 1. */
  readonly nullCells: number;
  readonly errorCells: number;
}

const schema = z.object({ cells: z.enum(["null", "error", "all"], "must be null, error or all").default("null") });

/** Copies cells, with their series and calls, to a work file: an embedded database that keeps their ids. */
export async function retrieve(path: string, options: RetrieveOptions = {}): Promise<RetrieveResult> {
  const { cells } = checkSettings(schema, options);
  await checkPath(path, options);
  return withDatabase(options, async (database) => {
    const selected = await resolveSelection(database, options);
    requireMatches(selected, options.select);
    if (!options.force) await refuseLosingResults(path, database);
    const block = cells === "all" ? selected : await narrowed(database, selected, cells);
    return createWorkFile(path, async (file) => {
      await withCatalogueLock(file, (transaction) => copyBlock(database, block, transaction, options.signal));
      const counts = await countCells(file);
      const features = block.features.length;
      return { series: counts.series, features, nullCells: counts.null, errorCells: counts.quality[Quality.error] };
    });
  });
}

async function checkPath(path: string, options: RetrieveOptions): Promise<void> {
  await checkWritable(path);
  if (path === "-" || statSync(path, { throwIfNoEntry: false })?.isFile() === false)
    throw new InputError(`A work file is a database, so it cannot be written to ${path}. Give a file name with -o.`);
  if (/\.conf$/i.test(path)) throw new InputError(`--db would take ${path} for settings. Give -o another ending.`);
  refuseOverwritingDatabase(path, options);
}

async function refuseLosingResults(path: string, database: Database): Promise<void> {
  if (!statSync(path, { throwIfNoEntry: false })?.size) return;
  const refusal = (problem: string): InputError =>
    new InputError(`${path} ${problem} Give another name with -o, or replace it with --force.`);
  await withWorkFile(path, async (file) => {
    const match = await matchWorkFile(file, database);
    const { kept, ...others } = await transfer(file, database, match, { cells: "error", dryRun: true });
    const unstored = Object.values(others).reduce((total, count) => total + count, 0);
    if (unstored > 0)
      throw refusal(`holds ${unstored} result(s) that the database lacks; "seriesmill store" writes them back.`);
    if ((await readLiveWorkers(file)).length > 0) throw refusal("is being computed.");
  }).catch((error) => {
    throw error instanceof NotWorkFileError ? refusal("exists, and is not a work file.") : error;
  });
}

async function narrowed(database: Database, block: Block, cells: CellKind): Promise<Block> {
  const scope = { seriesIds: block.seriesIds, having: cells };
  const { seriesIds, featureIds } = await surveyCells(database, scope, cellsOfKind(cells, block.features));
  return { ...block, seriesIds, features: block.features.filter(({ id }) => featureIds.has(id)) };
}

/** The block's results are copied too, so that computing the work file does not compute them again. */
async function copyBlock(source: Database, block: Block, file: Transaction, signal?: AbortSignal): Promise<void> {
  const { catalogue, seriesIds, features } = block;
  const masterIds = new Set(features.map(({ masterId }) => masterId));
  await renewIdentity(file, catalogue.identity);
  await addMasters(
    file,
    catalogue.masters.filter(({ id }) => masterIds.has(id)),
  );
  await addFeatures(file, features);
  const { ids } = await addSeries(file, streamSeries(source, seriesIds, signal));
  const fileCatalogue = await readCatalogue(file);
  const featureIds = features.length < catalogue.features.length ? features.map(({ id }) => id) : undefined;
  for (const batch of batchesOf(ids, seriesPerBatch(features.length))) {
    signal?.throwIfAborted();
    const results = await readResults(source, fileCatalogue, batch, featureIds);
    await writeResults(file, fileCatalogue, results, { fills: isNull, olderVersions: true });
  }
}

/** A series that is removed meanwhile is left out. */
async function* streamSeries(
  source: Database,
  seriesIds: readonly number[],
  signal?: AbortSignal,
): AsyncGenerator<NewSeries> {
  for (const ids of batchesOf(seriesIds, 1000)) {
    for (const group of groupsBySamples(await readSeriesInfo(source, ids))) {
      signal?.throwIfAborted();
      const texts = await readSeriesData(
        source,
        group.map(({ id }) => id),
      );
      for (const { id, name, keywords } of group) {
        const text = texts.get(id);
        if (text !== undefined) yield { id, name, keywords, values: parseData(text) };
      }
    }
  }
}
