import { InputError } from "../../core/errors.js";
import type { Reading } from "../input/reading.js";
import { type DecimalMark, kindOf } from "../table/cells.js";
import { extentOf, type Row, SAMPLE_ROWS, type Table } from "../table/table.js";
import { detectDecimal, detectDelimiter } from "./dialect.js";
import { findTableTop } from "./header.js";
import { NO_DELIMITER, RecordSplitter, SPACES } from "./records.js";
import type { TextFile, TextLine } from "./text-file.js";

const SAMPLE_CHARACTERS = 2 << 20;
const DELIMITER_WORDS: Readonly<Record<string, string>> = {
  "\t": "tabs",
  ";": "semicolons",
  ",": "commas",
  " ": "spaces",
};

/** Works out a text file's delimiter, header and decimal mark. */
export async function openTextTable(text: TextFile, reading: Reading): Promise<Table> {
  const { label, options } = reading;
  const { lines, isAll } = await sampleLines(text);
  // Excel's own first line, as in "sep=;".
  const declared = /^"?sep=(.)"?\s*$/i.exec(lines[0]?.text ?? "")?.[1];
  if (declared) lines.shift();
  if (options.delimiter !== undefined && !/^[^"\r\n]$/.test(options.delimiter)) {
    throw new InputError(`The delimiter must be one character, but it is ${JSON.stringify(options.delimiter)}.`);
  }
  const delimiter = options.delimiter ?? declared ?? detectDelimiter(lines, reading);
  const splitter = new RecordSplitter(label, delimiter);
  const rows = splitter.rows(lines);
  if (isAll) splitter.finish();
  const top = findTableTop(rows, reading);
  const sample = rows.slice(top.start);
  const firstLine = sample[0]?.number ?? Infinity;
  const lineAbove = lines.find(({ number }) => number === (top.header?.number ?? firstLine - 1))?.text ?? "";
  const header = top.header
    ? fitHeader(top.header, sample, delimiter, lineAbove)
    : commentedHeader(options.header === false ? "" : lineAbove, sample, splitter);

  async function* readRows(): AsyncGenerator<Row[]> {
    const records = new RecordSplitter(label, delimiter);
    for await (const batch of text.lines()) {
      yield records.rows(batch[0]?.number >= firstLine ? batch : batch.filter(({ number }) => number >= firstLine));
    }
    records.finish();
  }
  let decimal = options.decimal ?? detectDecimal(sample, delimiter, label);
  if (!decimal && delimiter === ";" && !isAll) decimal = await findDecimal(readRows(), label);

  const skipped = top.start - (header && top.header ? 1 : 0);
  const findings = [
    delimiter !== NO_DELIMITER && `split at ${DELIMITER_WORDS[delimiter] ?? delimiter}`,
    decimal === "," && "decimal commas",
    header && "a header",
    skipped > 0 && `${skipped} line(s) of title or units passed over`,
  ].filter((finding) => typeof finding === "string");
  return { header, sample, sampleIsAll: isAll, decimal, unit: "line", findings, rows: readRows };
}

async function sampleLines(text: TextFile): Promise<{ lines: TextLine[]; isAll: boolean }> {
  const lines: TextLine[] = [];
  let characters = 0;
  for await (const batch of text.lines()) {
    for (const line of batch) {
      if (lines.length >= SAMPLE_ROWS || (characters > SAMPLE_CHARACTERS && lines.length > 2))
        return { lines, isAll: false };
      if (line.text === "") continue;
      lines.push(line);
      characters += line.text.length;
    }
  }
  return { lines, isAll: true };
}

/** The header's names; undefined when it has too few or too many words, and so is a title. */
function fitHeader(header: Row, sample: readonly Row[], delimiter: string, line: string): string[] | undefined {
  const names = header.cells.map(String);
  if (sample.length === 0) return names;
  const width = extentOf(sample[0]);
  // R's write.table gives no name to its column of row names.
  if (names.length === width - 1 && line.startsWith('"') && (width > 2 || sample[0].cells[0] === "1"))
    return ["", ...names];
  if (delimiter === SPACES) return names.length === width ? names : undefined;
  return extentOf(header) === 1 && width > 1 && header.cells[0] !== "" ? undefined : names;
}

/** NumPy's savetxt writes the header as a comment. */
function commentedHeader(line: string, sample: readonly Row[], splitter: RecordSplitter): string[] | undefined {
  if (!line.startsWith("#") || sample.length === 0) return undefined;
  const names = splitter.split(line.replace(/^#+/, "")) ?? [];
  const fits = names.length > 1 && names.length === sample[0].cells.length;
  return fits && names.every((name) => kindOf(name) === "text") ? names : undefined;
}

/** A file with semicolons may have its first decimal comma far down. */
async function findDecimal(batches: AsyncIterable<Row[]>, label: string): Promise<DecimalMark> {
  for await (const rows of batches) {
    const decimal = detectDecimal(rows, ";", label);
    if (decimal) return decimal;
  }
  return undefined;
}
