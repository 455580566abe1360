import { InputError } from "../../core/errors.js";
import { MAX_SERIES_LENGTH, type TimeSeriesInput } from "../../core/time-series.js";
import { MAX_SERIES_PER_FILE } from "../limits.js";
import type { ReadOptions } from "../read-options.js";
import type { ColumnReader } from "./read-ahead.js";

/** What the reader of one file is given. */
export interface Reading {
  readonly options: ReadOptions;
  /** Without it, every file is read on this thread. */
  readonly columnReader?: ColumnReader;
  /** What messages call the file. */
  readonly label: string;
  /** The name of the file's series, when it holds one. */
  readonly fileName: string;
  /** Put before the names that a table gives: the file's name, when several files are read. */
  readonly scope: string;
  /** Says what was detected, once. The example is shown for the first file that it was found in. */
  note(finding: string, example?: string): void;
}

/** A series, or why it is refused. Readers throw only where the rest of the file cannot be trusted. */
export type Outcome = TimeSeriesInput | InputError;

export const TOO_LONG = `has more than ${MAX_SERIES_LENGTH} samples, which is the limit. Split or downsample it.`;

export function attempt(build: () => TimeSeriesInput): Outcome {
  try {
    return build();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export function checkSeriesCount(label: string, count: number): void {
  if (count <= MAX_SERIES_PER_FILE) return;
  throw new InputError(
    `${label} holds more than ${MAX_SERIES_PER_FILE} series, which is the limit for a file. Split it.`,
  );
}

/** Whether the options give a job to any column. */
export function namesColumns(options: ReadOptions): boolean {
  const { idColumn, timeColumn, kindColumn, labelColumns, valueColumns, ignoreColumns } = options;
  return [idColumn, timeColumn, kindColumn, labelColumns, valueColumns, ignoreColumns].some(
    (given) => given !== undefined,
  );
}

/** Passing over these options would take as samples what the user said are not. */
export function refuseTableOptions(label: string, options: ReadOptions): void {
  if (!namesColumns(options) && options.layout !== "long" && options.layout !== "list") return;
  throw new InputError(
    `${label} is an array and not a table. Drop the options that name columns, and give only --layout rows or columns.`,
  );
}

export function splitKeywords(text: string): string[] {
  return text.split(",").flatMap((keyword) => keyword.trim() || []);
}

/** A user's text as a message shows it: short, and without control characters. */
export function quoted(text: unknown): string {
  const whole = String(text);
  return JSON.stringify(whole.length > 60 ? `${whole.slice(0, 57)}...` : whole);
}
