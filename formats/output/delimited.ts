import { type MatrixRow, type MatrixSource, NULL_QUALITY } from "../../core/matrix.js";
import { cellValue } from "../../core/quality.js";
import { csvLine, csvNumber, csvText } from "../csv-text.js";

export const SERIES_COLUMNS = ["ts_id", "name", "keywords"] as const;
export const CELL_COLUMNS = ["op_id", "feature", "value", "quality", "seconds"] as const;

/** A line a series, a column a feature. */
export async function* wideLines(source: MatrixSource, delimiter: string): AsyncGenerator<string> {
  yield csvLine([...SERIES_COLUMNS, ...source.features.map((feature) => feature.name)], delimiter);
  for await (const row of source.rows()) {
    let line = seriesFields(row, delimiter);
    for (let i = 0; i < row.quality.length; i++) line += delimiter + cellText(row, i);
    yield `${line}\n`;
  }
}

/** A line a cell, with its quality code and the seconds that its master took. */
export async function* longLines(source: MatrixSource, delimiter: string): AsyncGenerator<string> {
  yield csvLine([...SERIES_COLUMNS, ...CELL_COLUMNS], delimiter);
  const features = source.features.map(({ id, name }) => id + delimiter + csvText(name));
  for await (const row of source.rows({ seconds: true })) {
    const series = seriesFields(row, delimiter);
    const lines = features.map((feature, i) => {
      const quality = row.quality[i] === NULL_QUALITY ? "" : row.quality[i];
      const seconds = row.seconds?.[i] ?? NaN;
      return `${[series, feature, cellText(row, i), quality, Number.isNaN(seconds) ? "" : seconds].join(delimiter)}\n`;
    });
    yield lines.join("");
  }
}

function seriesFields({ id, name, keywords }: MatrixRow, delimiter: string): string {
  return [id, csvText(name), csvText(keywords.join(","))].join(delimiter);
}

function cellText({ outputs, quality }: MatrixRow, index: number): string {
  return quality[index] === NULL_QUALITY ? "" : csvNumber(cellValue(outputs[index], quality[index]));
}
