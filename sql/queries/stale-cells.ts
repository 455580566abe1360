import type { Reader } from "../driver.js";

/** Feature ids, by the version that their results should have. */
export type WantedVersions = ReadonlyMap<number, readonly number[]>;

const STALE = "FROM Results WHERE ts_id IN (?) AND op_id IN (?) AND Version < ? AND QualityCode IS NOT NULL";

export async function countStaleCells(
  reader: Reader,
  seriesIds: readonly number[],
  wanted: WantedVersions,
): Promise<number> {
  let total = 0;
  for (const [version, featureIds] of wanted) {
    const [[count]] = await reader.tuples<[number]>(`SELECT COUNT(*) ${STALE}`, [seriesIds, featureIds, version]);
    total += count;
  }
  return total;
}

/** For each series of a batch, the features whose results are of an earlier version than is wanted. */
export async function readStaleCells(
  reader: Reader,
  seriesIds: readonly number[],
  wanted: WantedVersions,
): Promise<Map<number, Set<number>>> {
  const stale = new Map(seriesIds.map((id) => [id, new Set<number>()]));
  for (const [version, featureIds] of wanted) {
    const parameters = [seriesIds, featureIds, version];
    const cells = await reader.tuples<[number, number]>(`SELECT ts_id, op_id ${STALE}`, parameters);
    for (const [seriesId, featureId] of cells) stale.get(seriesId)?.add(featureId);
  }
  return stale;
}
