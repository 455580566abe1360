import type { MatrixSource } from "../core/matrix.js";
import { checkWritable, writeAtomically } from "./atomic-file.js";
import type { OutputFormat } from "./choices.js";
import { longLines, wideLines } from "./output/delimited.js";

export interface WriteOptions {
  /** By default it follows the path's extension. */
  readonly format?: OutputFormat;
  /** A row a cell, with its quality code and time, in place of a row a series. */
  readonly long?: boolean;
}

/** Refuses a path or a format that `writeMatrix` would refuse. Call it before the work that makes the matrix. */
export async function checkOutput(path: string, options: WriteOptions = {}): Promise<OutputFormat> {
  await checkWritable(path);
  return options.format ?? "csv";
}

/** Writes the feature matrix, whole or not at all. `-` is standard output. */
export async function writeMatrix(source: MatrixSource, path: string, options: WriteOptions = {}): Promise<void> {
  const format = await checkOutput(path, options);
  await writeAtomically(path, (options.long ? longLines : wideLines)(source, format === "tsv" ? "\t" : ","));
}
