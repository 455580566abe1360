import { type CellFilter, CellState, isError } from "../cell-states.js";
import type { Transaction } from "../driver.js";
import { type SeriesProgress, saveProgress } from "./progress.js";
import type { Catalogue } from "./read-catalogue.js";

export const NULL_CELL =
  "Output = NULL, QualityCode = NULL, CalculationTime = NULL, Version = NULL, LastModified = CURRENT_TIMESTAMP";

/** Makes cells of locked series NULL, with their bookkeeping, and counts them. `chosen` gives each series' test. */
export async function clearCells(
  transaction: Transaction,
  catalogue: Catalogue,
  locked: readonly SeriesProgress[],
  chosen: (seriesId: number) => CellFilter,
): Promise<number> {
  // Series mostly lose the same features, and then share a statement.
  const alike = new Map<string, { featureIds: number[]; series: SeriesProgress[] }>();
  for (const series of locked) {
    const featureIds = series.states.where(chosen(series.id));
    if (featureIds.length === 0) continue;
    await setStates(transaction, catalogue, series, featureIds, CellState.null);
    const key = featureIds.join();
    const group = alike.get(key) ?? { featureIds, series: [] };
    group.series.push(series);
    alike.set(key, group);
  }
  let cleared = 0;
  for (const { featureIds, series } of alike.values()) {
    await transaction.run(`UPDATE Results SET ${NULL_CELL} WHERE ts_id IN (?) AND op_id IN (?)`, [
      series.map(({ id }) => id),
      featureIds,
    ]);
    cleared += featureIds.length * series.length;
  }
  await saveProgress(
    transaction,
    [...alike.values()].flatMap(({ series }) => series),
  );
  return cleared;
}

/** Sets states of a locked series, and deletes the message of each master that loses its last error by it. */
export async function setStates(
  transaction: Transaction,
  { featureById }: Catalogue,
  { id, states }: SeriesProgress,
  featureIds: readonly number[],
  state: typeof CellState.null | typeof CellState.absent,
): Promise<void> {
  const losesError = featureIds.some((featureId) => isError(states.get(featureId)));
  for (const featureId of featureIds) states.set(featureId, state);
  if (!losesError) return;
  const failing = new Set(states.where(isError).flatMap((featureId) => featureById.get(featureId)?.masterId ?? []));
  await transaction.run("DELETE FROM MasterErrors WHERE ts_id = ? AND mop_id NOT IN (?)", [id, [...failing]]);
}
