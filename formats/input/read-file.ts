import { dirname } from "node:path";
import { InputError } from "../../core/errors.js";
import type { TimeSeriesInput } from "../../core/time-series.js";
import { MAX_LINE_LENGTH } from "../limits.js";
import type { Table } from "../table/table.js";
import { listEntries, looksLikeList } from "../text/hctsa-list.js";
import { describeEncoding, openText, type TextFile } from "../text/text-file.js";
import { allowsColumnFile, type ColumnFile, parseColumnFile } from "./column-file.js";
import { isFile } from "./find-files.js";
import { damaged, type InputFile, openInput } from "./input-file.js";
import { readAhead } from "./read-ahead.js";
import type { Outcome, Reading } from "./reading.js";

/** How a file came to be read, which decides what becomes of a list or of one of our own outputs. */
export type Route = "named" | "searched" | "listed";

/** The series in one file, whose format is told by its content. A fault of the whole file is the last outcome. */
export async function* readFile(path: string, route: Route, reading: Reading): AsyncGenerator<Outcome> {
  let file: InputFile | undefined;
  try {
    file = await openInput(path);
    yield* await outcomesOf(file, path, route, reading);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    yield error;
  } finally {
    file?.close();
  }
}

/** Readers are imported on first use: most runs need only one, and some bring a large library. */
async function outcomesOf(
  file: InputFile,
  path: string,
  route: Route,
  reading: Reading,
): Promise<Iterable<Outcome> | AsyncIterable<Outcome>> {
  const head = file.read(0, 128).toString("latin1");
  if (head.startsWith("\x93NUMPY")) return (await import("../binary/npy.js")).readNpy(file, reading);
  if (head.startsWith("PAR1") && /[^\t-\r -\xff]/.test(head)) {
    return readOpenTable(await (await import("../binary/parquet.js")).openParquetTable(file, reading), route, reading);
  }
  const isLevel5 = head.endsWith("\x00\x01IM") || head.endsWith("\x01\x00MI");
  const isHdf5 = /\.mat$/i.test(path) && head.startsWith("\x89HDF");
  if (isHdf5 || file.read(512, 4).toString("latin1") === "\x89HDF" || isLevel5) {
    const mat = isLevel5
      ? (await import("../binary/mat5.js")).openMat5(file)
      : await (await import("../binary/mat73.js")).openMat73(file);
    if (route !== "searched" || !mat.names.includes("TS_DataMat"))
      return (await import("../binary/mat-input.js")).readMatInput(mat, reading);
    mat.close();
    reading.note("a file of results, passed over");
    return [];
  }
  if (/^MATLAB \d\.\d MAT-file/.test(head)) throw damaged(file, "it ends too soon");
  if (head.startsWith("# Created by Octave") && /\.mat$/i.test(path)) {
    throw new InputError(`${file.label} is in Octave's text format. Save it with -v7.`);
  }
  const column =
    file.size <= MAX_LINE_LENGTH && allowsColumnFile(reading.options)
      ? parseColumnFile(file.read(0, file.size))
      : undefined;
  if (!column) return readText(file, dirname(file.path ?? (isFile(path) ? path : ".")), route, reading);
  return [route === "listed" ? seriesOf(column, reading) : acceptColumnFile(column, reading)];
}

/** The series of a column file that was named or found. */
export function acceptColumnFile(column: ColumnFile, reading: Reading): TimeSeriesInput {
  reading.note(
    column.mayHaveHeader
      ? 'one column; the "0" on line 1 is a sample (if it is pandas\' header, give --header)'
      : "one column",
  );
  return seriesOf(column, reading);
}

function seriesOf({ values }: ColumnFile, { fileName, label }: Reading): TimeSeriesInput {
  return { name: fileName, keywords: [], values, origin: label };
}

async function* readText(file: InputFile, folder: string, route: Route, reading: Reading): AsyncGenerator<Outcome> {
  const { options } = reading;
  const text = await openText(file, options);
  const encoding = describeEncoding(text.encoding);
  const mayBeList = route === "searched" || (route === "named" && !options.layout);
  const isList =
    (route !== "listed" && options.layout === "list") || (mayBeList && (await looksLikeList(text, folder)));
  if (isList && route === "searched" && options.layout !== "list") {
    reading.note("a list of files, passed over; name it as the input to use its keywords");
    return;
  }
  const table = isList ? undefined : await (await import("../text/text-table.js")).openTextTable(text, reading);
  // No name is taken from inside a file of one column, so its code page does not matter.
  if (text.encoding.doubt && (!table || table.sample.some(({ cells }) => cells.length > 1))) throw text.encoding.doubt;
  if (encoding) reading.note(encoding);
  yield* table ? readOpenTable(table, route, reading) : readList(text, folder, reading);
}

async function* readOpenTable(table: Table, route: Route, reading: Reading): AsyncGenerator<Outcome> {
  if (table.header?.slice(0, 3).join() !== "ts_id,name,keywords" || (route === "named" && reading.options.layout)) {
    yield* (await import("../table/read-table.js")).readTable(table, reading);
  } else if (route === "searched") reading.note("a feature matrix, passed over");
  else
    throw new InputError(
      `${reading.label} is a feature matrix, and not time series. To read it all the same, give --layout.`,
    );
}

async function* readList(text: TextFile, folder: string, reading: Reading): AsyncGenerator<Outcome> {
  reading.note("hctsa's list of files and keywords");
  // These two describe the list, and not the files in it.
  const options = { ...reading.options, layout: undefined, skipLines: undefined };
  let isEmpty = true;
  for await (const [entry, column] of readAhead(listEntries(text, folder), { ...reading, options })) {
    isEmpty = false;
    const { name, path, keywords } = entry;
    const origin = `${text.label} line ${entry.line}`;
    const note = (finding: string, example = path): void => reading.note(`in its files: ${finding}`, example);
    const outcome = column ?? (await readListedFile(path, { options, label: path, fileName: name, scope: "", note }));
    yield outcome instanceof InputError
      ? new InputError(`${origin}: ${outcome.message}`)
      : { name, keywords, values: outcome.values, origin };
  }
  if (isEmpty) throw new InputError(`${text.label} lists no files. Give a line for each: its name, then keywords.`);
}

async function readListedFile(path: string, reading: Reading): Promise<Outcome> {
  if (!isFile(path))
    return new InputError(
      `there is no file ${JSON.stringify(path.slice(-300))}. Names are relative to the list's folder.`,
    );
  let only: TimeSeriesInput | undefined;
  for await (const outcome of readFile(path, "listed", reading)) {
    if (outcome instanceof InputError) return outcome;
    if (only)
      return new InputError(
        `${path} holds several series, and a listed file must hold one. Give it as an input, or give --value-columns.`,
      );
    only = outcome;
  }
  return only ?? new InputError(`${path} is empty. Check the file.`);
}
