import { QUALITY_NAMES, Quality } from "../../../core/quality.js";
import type { HctsaCell } from "../../../sql/hctsa-source.js";
import { IMPORTED_VERSION } from "../../../sql/queries/read-catalogue.js";
import type { CellRow } from "../../../sql/queries/update-cells.js";

/** Rows of the source's Results that hold something, and were not copied. */
export interface LeftOutRows {
  /** Further rows of a cell that say the same. */
  duplicates: number;
  /** Further rows of a cell that say something else. A value wins over an error, and then the latest row. */
  conflicts: number;
  /** Rows with no quality code or an unknown one, and good ones with no Output. */
  unusable: number;
  /** Rows whose series or feature the source does not have. */
  orphans: number;
}

/** One row for each cell, with the target's ids. `rows` are sorted by cell. */
export function chooseCells(
  rows: readonly HctsaCell[],
  seriesIds: ReadonlyMap<number, number>,
  featureIds: ReadonlyMap<number, number>,
): { cells: CellRow[]; leftOut: LeftOutRows } {
  const leftOut = { duplicates: 0, conflicts: 0, unusable: 0, orphans: 0 };
  const cells: CellRow[] = [];
  let chosenAt = "";
  for (const [sourceSeries, sourceFeature, given, quality, seconds, modified] of rows) {
    const [seriesId, featureId] = [seriesIds.get(sourceSeries), featureIds.get(sourceFeature)];
    const output = quality === Quality.good ? given : 0;
    if (seriesId === undefined) continue;
    if (featureId === undefined) leftOut.orphans++;
    else if (quality === null || QUALITY_NAMES[quality] === undefined || output === null || !Number.isFinite(output))
      leftOut.unusable++;
    else {
      const rival = cells.at(-1);
      if (rival?.[0] === seriesId && rival[1] === featureId) {
        leftOut[rival[2] === output && rival[3] === quality ? "duplicates" : "conflicts"]++;
        const [isError, rivalIsError] = [quality === Quality.error, rival[3] === Quality.error];
        if (isError === rivalIsError ? (modified ?? "") < chosenAt : isError) continue;
        cells.pop();
      }
      cells.push([seriesId, featureId, output, quality, seconds, IMPORTED_VERSION]);
      chosenAt = modified ?? "";
    }
  }
  return { cells, leftOut };
}
