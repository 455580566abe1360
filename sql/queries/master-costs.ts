import type { Database } from "../database.js";
import type { Reader } from "../driver.js";
import { withCellLock } from "../locks.js";
import { insertRows } from "./insert-rows.js";
import { readCatalogue } from "./read-catalogue.js";

/** Totals over the runs of one master. They size jobs and rank masters; no result depends on them. */
export interface MasterCost {
  runs: number;
  seconds: number;
  /** What its operation's declared cost predicted for the same runs. */
  estimatedSeconds: number;
}

export async function readMasterCosts(reader: Reader): Promise<Map<number, MasterCost>> {
  const rows = await reader.tuples<number[]>("SELECT mop_id, Runs, Seconds, EstimatedSeconds FROM MasterCosts");
  return new Map(rows.map(([id, runs, seconds, estimatedSeconds]) => [id, { runs, seconds, estimatedSeconds }]));
}

/** In a transaction of its own, because every worker adds to the same rows. */
export async function addMasterCosts(
  database: Database,
  identity: string,
  costs: ReadonlyMap<number, MasterCost>,
): Promise<void> {
  await withCellLock(database, async (transaction, header) => {
    if (header.identity !== identity) return;
    const { masterById } = await readCatalogue(transaction, header);
    const rows = [...costs]
      .filter(([id]) => masterById.has(id))
      .sort(([a], [b]) => a - b)
      .map(([id, { runs, seconds, estimatedSeconds }]) => [id, runs, seconds, estimatedSeconds]);
    const { onConflict, incoming } = transaction.dialect;
    const totals = ["Runs", "Seconds", "EstimatedSeconds"];
    const suffix = onConflict(
      ["mop_id"],
      totals.map((column) => `${column} = ${column} + ${incoming(column)}`),
    );
    await insertRows(transaction, "MasterCosts", ["mop_id", ...totals], rows, { suffix });
  });
}
