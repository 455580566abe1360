import { batchesOf, seriesPerBatch } from "../batches.js";
import { CellState } from "../cell-states.js";
import type { Transaction } from "../driver.js";
import { recountMasterFeatures } from "./add-features.js";
import { setStates } from "./clear-cells.js";
import { progressPages, saveProgress } from "./progress.js";
import { readCatalogue } from "./read-catalogue.js";
import { unlinkKeywords } from "./unlink-keywords.js";

/** Deletes features with all that refers to them, and counts them. Their masters stay. Needs the catalogue lock. */
export async function deleteFeatures(transaction: Transaction, featureIds: readonly number[]): Promise<number> {
  if (featureIds.length === 0) return 0;
  const catalogue = await readCatalogue(transaction);
  for await (const page of progressPages(transaction)) {
    for (const series of page) await setStates(transaction, catalogue, series, featureIds, CellState.absent);
    await saveProgress(transaction, page);
    for (const batch of batchesOf(page, seriesPerBatch(featureIds.length))) {
      await transaction.run("DELETE FROM Results WHERE ts_id IN (?) AND op_id IN (?)", [
        batch.map(({ id }) => id),
        featureIds,
      ]);
    }
  }
  await unlinkKeywords(transaction, "ops", featureIds);
  const deleted = await transaction.run("DELETE FROM Operations WHERE op_id IN (?)", [featureIds]);
  await recountMasterFeatures(transaction);
  await transaction.run("DELETE FROM MasterCosts WHERE mop_id NOT IN (SELECT mop_id FROM Operations)");
  return deleted;
}

/** Deletes masters and their features. Needs the catalogue lock. */
export async function deleteMasters(
  transaction: Transaction,
  masterIds: readonly number[],
): Promise<{ masters: number; features: number }> {
  const owned = await transaction.tuples<[number]>("SELECT op_id FROM Operations WHERE mop_id IN (?)", [masterIds]);
  const features = await deleteFeatures(transaction, owned.flat());
  return { masters: await transaction.run("DELETE FROM MasterOperations WHERE mop_id IN (?)", [masterIds]), features };
}
