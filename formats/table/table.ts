import type { Cell, DecimalMark } from "./cells.js";

export interface Row {
  /** Its line in a text file, or its row in a Parquet file, from 1. */
  readonly number: number;
  readonly cells: readonly Cell[];
}

/** Rows of cells, from text or from Parquet. */
export interface Table {
  readonly header?: readonly string[];
  /** The first rows, from which the layout is judged. */
  readonly sample: readonly Row[];
  readonly sampleIsAll: boolean;
  readonly decimal: DecimalMark;
  /** What messages call a row. */
  readonly unit: "line" | "row";
  /** The columns that the file itself declares as times. */
  readonly timeColumns?: readonly number[];
  /** What was detected about the file's syntax. */
  readonly findings: readonly string[];
  /** The rows under the header, in batches, from the top each time. */
  rows(): AsyncIterable<readonly Row[]>;
}

export const SAMPLE_ROWS = 1000;

/** How many cells a row has, not counting empty ones at its end. */
export function extentOf({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}
