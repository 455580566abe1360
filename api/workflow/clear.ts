import { selectsSeries } from "../../core/selection.js";
import { batchesOf, seriesPerBatch } from "../../sql/batches.js";
import type { Database } from "../../sql/database.js";
import { withCatalogueLock, withCellLock } from "../../sql/locks.js";
import { clearCells } from "../../sql/queries/clear-cells.js";
import { lockProgress } from "../../sql/queries/progress.js";
import { raiseVersions } from "../../sql/queries/raise-versions.js";
import { IMPORTED_VERSION, readCatalogue, type StoredFeature } from "../../sql/queries/read-catalogue.js";
import { readHeader } from "../../sql/queries/read-header.js";
import { selectSeriesIds } from "../../sql/queries/select-series.js";
import { countStaleCells, readStaleCells, type WantedVersions } from "../../sql/queries/stale-cells.js";
import { computedCellsOf, surveyCells } from "../../sql/queries/survey-cells.js";
import { type Block, requireMatches, resolveSelection, type SelectOptions } from "../select.js";
import { type QueueOptions, withDatabase, withProducer } from "../session.js";
import { askFirst, type ConfirmOptions } from "./confirm.js";
import { ownCodeFor } from "./own-code.js";

export interface ClearOptions extends SelectOptions, QueueOptions, ConfirmOptions {
  /**
   * Clear only results of an earlier version than the code here, imported ones too, and move their masters to this
   * code. Results that it could not compute again are kept.
   */
  readonly stale?: boolean;
}

export interface ClearResult {
  readonly cleared: number;
  readonly enqueued: number;
}

interface Cleared {
  readonly cleared: number;
  /** The features whose cells may now want computing. */
  readonly features: readonly StoredFeature[];
}

/** Makes the selected cells NULL, a few series in each transaction. If it is stopped, the same call finishes it. */
export function clear(options: ClearOptions = {}): Promise<ClearResult> {
  return withDatabase(options, (database) =>
    withProducer(database, options, async (producer) => {
      const block = await resolveSelection(database, options);
      requireMatches(block, options.select);
      const { cleared, features } = await (options.stale ? clearStale : clearBlock)(database, block, options);
      return { cleared, enqueued: (await producer?.enqueue(block.seriesIds, features)) ?? 0 };
    }),
  );
}

async function clearBlock(database: Database, block: Block, options: ClearOptions): Promise<Cleared> {
  const { catalogue, seriesIds, features } = block;
  const computed = computedCellsOf(features);
  if (features.some(({ masterId }) => catalogue.masterById.get(masterId)?.oldestVersion === IMPORTED_VERSION))
    options.onNotice?.("The selection has features whose results came from hctsa. Only an import brings those back.");
  await askFirst(database, options, async () => ({
    series: seriesIds.length,
    features: features.length,
    results: (await surveyCells(database, { seriesIds }, computed)).cells,
  }));
  let cleared = 0;
  for (const ids of batchesOf(seriesIds, seriesPerBatch(features.length))) {
    options.signal?.throwIfAborted();
    cleared += await withCellLock(database, async (transaction, header) => {
      const locked = await lockProgress(transaction, ids);
      return clearCells(transaction, await readCatalogue(transaction, header), locked, () => computed);
    });
  }
  return { cleared, features };
}

/**
 * Version rises first, which shuts out the old code, and OldestVersion last. In between, or after an interruption,
 * the two differ, and an export warns of the mix.
 */
async function clearStale(database: Database, block: Block, options: ClearOptions): Promise<Cleared> {
  const { features, wanted, raised, emptied } = await planStale(block, options);
  if (raised.size === 0) return { cleared: 0, features };
  const batchSize = seriesPerBatch(features.length);
  await askFirst(database, options, async () => {
    let results = 0;
    for (const ids of batchesOf(block.seriesIds, batchSize)) results += await countStaleCells(database, ids, wanted);
    return { series: block.seriesIds.length, features: features.length, results };
  });
  await withCatalogueLock(database, (transaction) => raiseVersions(transaction, "Version", raised));

  const { revision } = await readHeader(database);
  const isEverySeries = !selectsSeries(options.select ?? {});
  let cleared = 0;
  for (const ids of batchesOf(isEverySeries ? await selectSeriesIds(database) : block.seriesIds, batchSize)) {
    options.signal?.throwIfAborted();
    cleared += await withCellLock(database, async (transaction, header) => {
      const locked = await lockProgress(transaction, ids);
      const stale = await readStaleCells(transaction, ids, wanted);
      const catalogue = await readCatalogue(transaction, header);
      return clearCells(
        transaction,
        catalogue,
        locked,
        (id) => (_, featureId) => stale.get(id)?.has(featureId) === true,
      );
    });
  }
  // An import since then, which changes the revision, may have brought old results back.
  if (isEverySeries && (await readHeader(database)).revision === revision)
    await withCatalogueLock(database, (transaction) => raiseVersions(transaction, "OldestVersion", emptied));
  return { cleared, features };
}

interface StalePlan {
  /** The selected features that may have stale results, and that the code here can compute. */
  readonly features: readonly StoredFeature[];
  readonly wanted: WantedVersions;
  /** The new versions of their masters, and of those masters that will be left with no stale feature. */
  readonly raised: ReadonlyMap<number, number>;
  readonly emptied: ReadonlyMap<number, number>;
}

async function planStale({ catalogue, features: selected }: Block, options: ClearOptions): Promise<StalePlan> {
  const { masterVersions, featureVersions, lacking } = await ownCodeFor(catalogue, options);
  const selectedIds = new Set(selected.map(({ id }) => id));
  const kept = lacking.filter(({ id }) => selectedIds.has(id));
  if (kept.length > 0)
    options.onNotice?.(`Keeping ${kept.length} feature(s) that cannot be computed here, such as ${kept[0].name}.`);
  const features: StoredFeature[] = [];
  const [wanted, raised, emptied] = [new Map<number, number[]>(), new Map<number, number>(), new Map<number, number>()];
  for (const master of catalogue.masters) {
    const version = masterVersions.get(master.id);
    if (version === undefined || master.oldestVersion >= version) continue;
    const chosen = master.features.filter(({ id }) => selectedIds.has(id) && featureVersions.has(id));
    if (chosen.length === master.features.length) emptied.set(master.id, version);
    else if (chosen.length === 0) continue;
    raised.set(master.id, version);
    features.push(...chosen);
    if (!wanted.has(version)) wanted.set(version, []);
    wanted.get(version)?.push(...chosen.map(({ id }) => id));
  }
  return { features, wanted, raised, emptied };
}
