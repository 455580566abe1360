import { batchesOf } from "../batches.js";
import { type CellFilter, CellState, isError, isNull } from "../cell-states.js";
import type { Database } from "../database.js";
import { withCellLock } from "../locks.js";
import { lockProgress, saveProgress } from "./progress.js";

/** Asks the workers for the NULL cells and errors that pass a test, and counts them, those asked for earlier too. */
export async function requestCells(
  database: Database,
  seriesIds: readonly number[],
  wanted: CellFilter,
): Promise<number> {
  let total = 0;
  for (const ids of batchesOf(seriesIds, 500)) {
    total += await withCellLock(database, async (transaction) => {
      let count = 0;
      const changed = (await lockProgress(transaction, ids)).filter(({ states }) => {
        let changes = 0;
        for (const id of states.where(
          (state, featureId) => (isNull(state) || isError(state)) && wanted(state, featureId),
        )) {
          const state = isNull(states.get(id)) ? CellState.requested : CellState.retry;
          if (state !== states.get(id)) changes++;
          states.set(id, state);
          count++;
        }
        return changes > 0;
      });
      await saveProgress(transaction, changed);
      return count;
    });
  }
  return total;
}
