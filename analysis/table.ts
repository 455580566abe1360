import { totalmem } from "node:os";
import { InputError } from "../core/errors.js";
import { type MatrixFeature, type MatrixMaster, type MatrixSource, NULL_QUALITY } from "../core/matrix.js";
import { Quality } from "../core/quality.js";
import type { SeriesLabel } from "./dataset.js";
import { counted, percent, seriesCount, someOf } from "./wording.js";

export interface TableSeries extends SeriesLabel {
  readonly length: number;
  /** The quality code of each feature's cell. */
  readonly quality: Int8Array;
}

export interface DroppedSeries {
  readonly id: number;
  readonly name: string;
  /** Its fraction of good values. */
  readonly good: number;
}

/** The feature matrix in memory, without the series that have too few good values. */
export interface Table {
  readonly series: readonly TableSeries[];
  readonly features: readonly MatrixFeature[];
  readonly masters: readonly MatrixMaster[];
  /** A feature's value for each series; NaN where the cell is not good. */
  readonly columns: readonly Float64Array[];
  readonly dropped: readonly (TableSeries & DroppedSeries)[];
  readonly warnings: readonly string[];
}

export type SampleVisitor = (seriesId: number, samples: Float64Array) => void;

/** A value, its normalised copy, its place in the sorted order and its quality code. */
const BYTES_PER_CELL = 21;

/** Reads the cells. `onSamples` is shown the samples of each series that is kept. */
export async function readTable(source: MatrixSource, minGood: number, onSamples?: SampleVisitor): Promise<Table> {
  const { features, masters } = source;
  checkSize(source);
  const columns = features.map(() => new Float64Array(source.seriesCount));
  const series: TableSeries[] = [];
  const dropped: (TableSeries & DroppedSeries)[] = [];
  for await (const { id, name, keywords, length, data, outputs, quality } of source.rows({ data: !!onSamples })) {
    let goodCells = 0;
    for (let k = 0; k < columns.length; k++) {
      const isGood = quality[k] === Quality.good && Number.isFinite(outputs[k]);
      columns[k][series.length] = isGood ? outputs[k] : NaN;
      if (isGood) goodCells++;
    }
    const good = goodCells / columns.length;
    if (good < minGood) dropped.push({ id, name, keywords, length, quality, good });
    else {
      series.push({ id, name, keywords, length, quality });
      if (data) onSamples?.(id, data);
    }
  }
  const warnings = [...uncomputedWarning([...series, ...dropped]), ...droppedWarning(dropped, minGood)];
  const kept = columns.map((column) => column.subarray(0, series.length));
  return { series, features, masters, columns: kept, dropped, warnings };
}

export function droppedSeriesOf({ dropped }: Table): DroppedSeries[] {
  return dropped.map(({ id, name, good }) => ({ id, name, good }));
}

/** An error for a table that has too little left in it, with whatever explains that. */
export function tooLittleLeft({ warnings }: Table, problem: string): InputError {
  return new InputError([problem, ...warnings].join(" "));
}

export function requireSeries(table: Table, least: number): void {
  if (table.series.length >= least) return;
  throw tooLittleLeft(table, `This analysis needs at least ${least} usable series, but has ${table.series.length}.`);
}

function checkSize({ features, seriesCount: rows }: MatrixSource): void {
  if (rows === 0) throw new InputError("There are no series to analyse. Add some, or widen the selection.");
  if (features.length === 0)
    throw new InputError("There are no features to analyse. Add some, or widen the selection.");
  const bytes = BYTES_PER_CELL * rows * features.length;
  if (bytes <= Math.min(totalmem(), process.constrainedMemory() || Infinity)) return;
  throw new InputError(
    `${seriesCount(rows)} × ${counted(features.length, "feature")} need about ${Math.ceil(bytes / 2 ** 30)} GiB, ` +
      "more memory than there is. Select fewer series or features.",
  );
}

function uncomputedWarning(series: readonly TableSeries[]): string[] {
  const unfinished = series.filter(({ quality }) => quality.includes(NULL_QUALITY));
  if (unfinished.length === 0) return [];
  let cells = 0;
  for (const { quality } of unfinished) for (const code of quality) if (code === NULL_QUALITY) cells++;
  return [
    `Not computed yet: ${counted(cells, "cell")} of ${seriesCount(unfinished.length)}. ` +
      'Such cells count as bad values, so the result may change after "seriesmill compute".',
  ];
}

function droppedWarning(dropped: readonly DroppedSeries[], minGood: number): string[] {
  if (dropped.length === 0) return [];
  const names = someOf(dropped.map(({ name }) => name));
  return [
    `Dropped ${seriesCount(dropped.length)} with under ${percent(minGood)} good values (--min-good-series): ${names}.`,
  ];
}
