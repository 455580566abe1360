import { Quality } from "../../core/quality.js";
import type { Reader } from "../driver.js";
import { type Catalogue, IMPORTED_VERSION } from "./read-catalogue.js";
import type { CellRow } from "./update-cells.js";
import type { MasterCells, SeriesResults } from "./write-results.js";

/** The computed cells of a batch of series, with their versions and messages, as `writeResults` takes them. */
export async function readResults(
  reader: Reader,
  catalogue: Catalogue,
  seriesIds: readonly number[],
  featureIds?: readonly number[],
): Promise<SeriesResults[]> {
  const cells = await reader.tuples<[...CellRow]>(
    `SELECT ts_id, op_id, Output, QualityCode, CalculationTime, COALESCE(Version, ${IMPORTED_VERSION}) FROM Results
     WHERE ts_id IN (?) ${featureIds ? "AND op_id IN (?)" : ""} AND QualityCode IS NOT NULL AND Output IS NOT NULL
     ORDER BY ts_id, op_id`,
    featureIds ? [seriesIds, featureIds] : [seriesIds],
  );
  const failures = await reader.tuples<[number, number, string]>(
    "SELECT ts_id, mop_id, Message FROM MasterErrors WHERE ts_id IN (?)",
    [seriesIds],
  );
  const messages = new Map(failures.map(([seriesId, masterId, message]) => [`${seriesId} ${masterId}`, message]));
  return groupCells(cells, catalogue, (seriesId, masterId) => messages.get(`${seriesId} ${masterId}`));
}

interface Run extends MasterCells {
  readonly featureIds: number[];
  readonly outputs: number[];
  readonly quality: number[];
  error?: string;
}

/** Groups cells by series, and then into runs of one master, version and time. Unknown features are left out. */
export function groupCells(
  cells: Iterable<CellRow>,
  { featureById }: Catalogue,
  messageOf: (seriesId: number, masterId: number) => string | undefined,
): SeriesResults[] {
  const runsBySeries = new Map<number, Run[]>();
  for (const [seriesId, featureId, output, quality, seconds, version] of cells) {
    const masterId = featureById.get(featureId)?.masterId;
    if (masterId === undefined) continue;
    const runs = runsBySeries.get(seriesId) ?? [];
    if (runs.length === 0) runsBySeries.set(seriesId, runs);
    let run = runs.at(-1);
    if (run?.masterId !== masterId || run.version !== version || run.seconds !== seconds) {
      run = { masterId, version, seconds, featureIds: [], outputs: [], quality: [] };
      runs.push(run);
    }
    run.featureIds.push(featureId);
    run.outputs.push(output);
    run.quality.push(quality);
    if (quality === Quality.error) run.error ??= messageOf(seriesId, masterId);
  }
  return [...runsBySeries].map(([seriesId, masters]) => ({ seriesId, masters }));
}
