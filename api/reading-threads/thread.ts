import { type ColumnFile, readColumnFiles } from "../../formats/input/column-file.js";
import { type StoredData, storedData } from "../../sql/series-data.js";

export interface PreparedColumn extends ColumnFile {
  readonly stored: StoredData;
}

/** All the work on each sample that adding a file needs: reading, parsing, printing and hashing. */
export function prepareColumns(paths: readonly string[]): (PreparedColumn | undefined)[] {
  return readColumnFiles(paths).map((column) => column && { ...column, stored: storedData(column.values) });
}
