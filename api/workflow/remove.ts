import { InputError } from "../../core/errors.js";
import { didYouMean } from "../../core/nearest-name.js";
import { selectsFeatures, selectsSeries } from "../../core/selection.js";
import { batchesOf, seriesPerBatch } from "../../sql/batches.js";
import type { Database } from "../../sql/database.js";
import { withCatalogueLock, withSeriesLock } from "../../sql/locks.js";
import { deleteFeatures, deleteMasters } from "../../sql/queries/delete-features.js";
import { deleteSeries } from "../../sql/queries/delete-series.js";
import type { ItemKind } from "../../sql/queries/link-keywords.js";
import { readCatalogue, type StoredFeature } from "../../sql/queries/read-catalogue.js";
import { computedCellsOf, isComputed, surveyCells } from "../../sql/queries/survey-cells.js";
import { type Block, requireMatches, resolveSelection, type SelectOptions } from "../select.js";
import { type DatabaseOptions, withDatabase } from "../session.js";
import { askFirst, type ConfirmOptions } from "./confirm.js";
import { checkKind, idsOf } from "./item-kind.js";

export interface RemoveOptions extends SelectOptions, ConfirmOptions {}

/** Deletes the selected series (`ts`) or features (`ops`) with their cells. It needs a selection. */
export async function remove(kind: ItemKind, options: RemoveOptions): Promise<{ removed: number }> {
  const { select = {} } = options;
  checkKind(kind, select);
  if (!selectsSeries(select) && !selectsFeatures(select))
    throw new InputError(`Select what to remove. "--${kind} 1-" means all, and --help lists the other ways.`);
  return withDatabase(options, async (database) => {
    const block = await resolveSelection(database, options);
    requireMatches(block, select);
    if (kind === "ts") return { removed: await removeSeries(database, block, options) };
    await askAboutFeatures(database, block.features, options);
    const ids = idsOf(kind, block);
    return { removed: await withCatalogueLock(database, (transaction) => deleteFeatures(transaction, ids)) };
  });
}

/** Deletes masters by label, with their features and cells, so that the labels are free for other calls. */
export function removeMasters(
  labels: readonly string[],
  options: DatabaseOptions & ConfirmOptions = {},
): Promise<{ masters: number; features: number }> {
  return withDatabase(options, async (database) => {
    const byLabel = new Map((await readCatalogue(database)).masters.map((master) => [master.label, master]));
    const masters = [...new Set(labels)].map((label) => {
      const master = byLabel.get(label);
      if (master !== undefined) return master;
      throw new InputError(`There is no master "${label}".${didYouMean(label, byLabel.keys())}`);
    });
    const features = masters.flatMap((master) => master.features);
    await askAboutFeatures(database, features, options);
    const ids = masters.map(({ id }) => id);
    return withCatalogueLock(database, (transaction) => deleteMasters(transaction, ids));
  });
}

/** A few series in each transaction, so that workers are not held up. */
async function removeSeries(database: Database, block: Block, options: RemoveOptions): Promise<number> {
  const { seriesIds, catalogue } = block;
  await askFirst(database, options, async () => ({
    series: seriesIds.length,
    features: 0,
    results: (await surveyCells(database, { seriesIds }, isComputed)).cells,
  }));
  let removed = 0;
  for (const ids of batchesOf(seriesIds, seriesPerBatch(catalogue.features.length))) {
    options.signal?.throwIfAborted();
    removed += await withSeriesLock(database, (transaction) => deleteSeries(transaction, ids));
  }
  return removed;
}

function askAboutFeatures(
  database: Database,
  features: readonly StoredFeature[],
  options: ConfirmOptions,
): Promise<void> {
  return askFirst(database, options, async () => ({
    series: 0,
    features: features.length,
    results: (await surveyCells(database, {}, computedCellsOf(features))).cells,
  }));
}
