import type { Transaction } from "../driver.js";
import { unlinkKeywords } from "./unlink-keywords.js";

/** Deletes a batch of series with all that refers to them, and counts them. Needs the series lock. */
export async function deleteSeries(transaction: Transaction, seriesIds: readonly number[]): Promise<number> {
  // First, because it waits for any write of their cells, and later writes then find them gone.
  await transaction.run("DELETE FROM SeriesProgress WHERE ts_id IN (?)", [seriesIds]);
  await unlinkKeywords(transaction, "ts", seriesIds);
  for (const table of ["Results", "MasterErrors"])
    await transaction.run(`DELETE FROM ${table} WHERE ts_id IN (?)`, [seriesIds]);
  return transaction.run("DELETE FROM TimeSeries WHERE ts_id IN (?)", [seriesIds]);
}
