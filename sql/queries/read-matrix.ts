import { type MatrixRow, type MatrixSource, NULL_QUALITY, type RowOptions } from "../../core/matrix.js";
import { batchesOf, seriesPerBatch } from "../batches.js";
import type { Reader } from "../driver.js";
import { parseData } from "../series-data.js";
import type { Catalogue, StoredFeature } from "./read-catalogue.js";
import { groupsBySamples, readSeriesData, readSeriesInfo, type StoredSeries } from "./read-series.js";

/** The cells of some series and features, streamed a few series at a time. Columns follow the order of `features`. */
export function matrixOf(
  reader: Reader,
  catalogue: Catalogue,
  seriesIds: readonly number[],
  features: readonly StoredFeature[],
): MatrixSource {
  const masterIds = new Set(features.map(({ masterId }) => masterId));
  const columnOf = new Map(features.map(({ id }, column) => [id, column]));
  // Reading a series whole is quicker than looking up most of its cells.
  const featureIds = 2 * features.length < catalogue.features.length ? [...columnOf.keys()] : undefined;
  return {
    features,
    masters: catalogue.masters.filter(({ id }) => masterIds.has(id)),
    seriesCount: seriesIds.length,
    async *rows(options = {}) {
      for (const ids of batchesOf(seriesIds, seriesPerBatch(features.length))) {
        const series = await readSeriesInfo(reader, ids);
        if (series.length < ids.length) throw removedMeanwhile();
        for (const group of options.data ? groupsBySamples(series) : [series])
          yield* await readRows(reader, group, columnOf, featureIds, options);
      }
    },
  };
}

async function readRows(
  reader: Reader,
  series: readonly StoredSeries[],
  columnOf: ReadonlyMap<number, number>,
  featureIds: readonly number[] | undefined,
  options: RowOptions,
): Promise<MatrixRow[]> {
  const ids = series.map(({ id }) => id);
  const data = options.data ? await readSeriesData(reader, ids) : undefined;
  if (data !== undefined && data.size < ids.length) throw removedMeanwhile();
  const rows = series.map(({ id, name, keywords, length }) => ({
    id,
    name,
    keywords,
    length,
    data: data && parseData(data.get(id) as string),
    outputs: new Float64Array(columnOf.size),
    quality: new Int8Array(columnOf.size).fill(NULL_QUALITY),
    seconds: options.seconds ? new Float64Array(columnOf.size).fill(NaN) : undefined,
  }));
  const rowOf = new Map(rows.map((row) => [row.id, row]));
  const cells = await reader.tuples<[number, number, number | null, number, (number | null)?]>(
    `SELECT ts_id, op_id, Output, QualityCode${options.seconds ? ", CalculationTime" : ""} FROM Results
     WHERE ts_id IN (?) ${featureIds ? "AND op_id IN (?)" : ""} AND QualityCode IS NOT NULL`,
    featureIds ? [ids, featureIds] : [ids],
  );
  for (const [seriesId, featureId, output, quality, seconds] of cells) {
    const row = rowOf.get(seriesId);
    const column = columnOf.get(featureId);
    if (row === undefined || column === undefined) continue;
    row.outputs[column] = output ?? 0;
    row.quality[column] = quality;
    if (row.seconds) row.seconds[column] = seconds ?? NaN;
  }
  return rows;
}

function removedMeanwhile(): Error {
  return new Error("Series were removed while the matrix was being read. Run the command again.");
}
