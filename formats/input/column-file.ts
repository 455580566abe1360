import { readFileSync } from "node:fs";
import type { ReadOptions } from "../read-options.js";
import { parsePlainColumn } from "../text/plain-column.js";
import { statOrNothing } from "./find-files.js";
import { STDIN } from "./input-file.js";
import { namesColumns } from "./reading.js";

/** What a file of one number a line holds. */
export interface ColumnFile {
  readonly values: Float64Array;
  /** Whether it starts as pandas writes an unnamed column: a bare 0 above decimals. */
  readonly mayHaveHeader: boolean;
}

/** Bounds the memory of one call of `readColumnFiles`. */
const MOST_BYTES_A_CALL = 16 << 20;

export function allowsColumnFile(options: ReadOptions): boolean {
  const { layout = "columns", header, skipLines, decimal, delimiter = "" } = options;
  return (
    layout === "columns" &&
    !header &&
    !skipLines &&
    decimal !== "," &&
    !/[\d.eE+-]/.test(delimiter) &&
    !namesColumns(options)
  );
}

export function parseColumnFile(bytes: Buffer): ColumnFile | undefined {
  const values = parsePlainColumn(bytes);
  return values && { values, mayHaveHeader: /^0\r?\n-?\d+\./.test(bytes.toString("latin1", 0, 128)) };
}

/**
 * Reads those of the paths that are column files, on any thread. Every other gives undefined and is left to
 * `readFile`, which alone knows the other formats and explains what is wrong. Pipes are not touched.
 */
export function readColumnFiles(paths: readonly string[]): (ColumnFile | undefined)[] {
  let room = MOST_BYTES_A_CALL;
  return paths.map((path) => {
    const stats = path === STDIN ? undefined : statOrNothing(path);
    if (!stats?.isFile() || stats.size === 0 || stats.size > room) return undefined;
    room -= stats.size;
    const bytes = bytesOrNothing(path);
    return bytes && parseColumnFile(bytes);
  });
}

function bytesOrNothing(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}
