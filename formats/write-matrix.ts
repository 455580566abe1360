import { basename, extname } from "node:path";
import { InputError } from "../core/errors.js";
import type { MatrixSource } from "../core/matrix.js";
import { checkWritable, STDOUT, statIfExists, writeAtomically } from "./atomic-file.js";
import { OUTPUT_FORMATS, type OutputFormat } from "./choices.js";
import { longLines, wideLines } from "./output/delimited.js";
import { checkHctsaFolder, DATA_MATRIX_FILE, writeHctsaCsv } from "./output/hctsa-csv.js";

export interface WriteOptions {
  /** By default it follows the path's extension. */
  readonly format?: OutputFormat;
  /** A row a cell, with its quality code and time, in place of a row a series. */
  readonly long?: boolean;
}

const FORMAT_BY_EXTENSION: ReadonlyMap<string, OutputFormat> = new Map([
  ["", "csv"],
  [".csv", "csv"],
  [".txt", "csv"],
  [".tsv", "tsv"],
  [".parquet", "parquet"],
  [".pq", "parquet"],
  [".mat", "mat"],
]);

/** Refuses a path or a format that `writeMatrix` would refuse. Call it before the work that makes the matrix. */
export async function checkOutput(path: string, options: WriteOptions = {}): Promise<OutputFormat> {
  const format = options.format ?? formatOf(path);
  if (!OUTPUT_FORMATS.includes(format))
    throw new InputError(`The format must be one of ${OUTPUT_FORMATS.join(", ")}, but it is "${format}".`);
  if (format === "mat" || format === "hctsa-csv") {
    if (options.long)
      throw new InputError(`The format ${format} has no long form. Drop --long, or write CSV or Parquet.`);
    if (path === STDOUT || path === "")
      throw new InputError(`The format ${format} cannot go to standard output. Give a path with -o.`);
  }
  if (format === "parquet" && path === STDOUT && process.stdout.isTTY) {
    throw new InputError("Parquet is not text, and standard output is a terminal. Give a path with -o.");
  }
  await (format === "hctsa-csv" ? checkHctsaFolder(path) : checkWritable(path));
  if (format === "mat" && (/\.gz$/i.test(path) || (await statIfExists(path))?.isFile() === false)) {
    throw new InputError(`Cannot write ${path}: a MAT-file must be a plain file. Give a name that ends in .mat.`);
  }
  return format;
}

/** Writes the feature matrix, whole or not at all. `-` is standard output. docs/output-files.md describes the formats. */
export async function writeMatrix(source: MatrixSource, path: string, options: WriteOptions = {}): Promise<void> {
  const format = await checkOutput(path, options);
  const long = options.long ?? false;
  if (format === "hctsa-csv") return writeHctsaCsv(source, path);
  if (format === "mat") return (await import("./output/hctsa-mat.js")).writeHctsaMat(source, path);
  if (format === "parquet")
    return writeAtomically(path, (await import("./output/parquet.js")).parquetChunks(source, long));
  return writeAtomically(path, (long ? longLines : wideLines)(source, format === "tsv" ? "\t" : ","));
}

function formatOf(path: string): OutputFormat {
  if (basename(path) === DATA_MATRIX_FILE) return "hctsa-csv";
  const format = FORMAT_BY_EXTENSION.get(extname(path.replace(/\.gz$/i, "")).toLowerCase());
  if (format) return format;
  throw new InputError(`The extension of ${path} names no format. Use .csv, .tsv, .parquet or .mat, or give --format.`);
}
