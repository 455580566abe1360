import {
  type Compressors,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type SchemaElement,
} from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { InputError, messageOf } from "../../core/errors.js";
import { damaged, type InputFile, readExactly, tooExpansive } from "../input/input-file.js";
import { quoted, type Reading } from "../input/reading.js";
import { expandsTooFar, MAX_UNPACKED_BLOCK_BYTES, megabytes } from "../limits.js";
import type { Cell } from "../table/cells.js";
import { type Row, SAMPLE_ROWS, type Table } from "../table/table.js";

const BATCH_CELLS = 1 << 16;
/** Times stay whole numbers of their own unit: a Date would lose what is under a millisecond. */
const RAW_TIMES = {
  timestampFromMilliseconds: (count: bigint) => count,
  timestampFromMicroseconds: (count: bigint) => count,
  timestampFromNanoseconds: (count: bigint) => count,
  dateFromDays: (days: number) => days,
};

/** A Parquet file of flat columns, read a row group at a time. */
export async function openParquetTable(file: InputFile, { options }: Reading): Promise<Table> {
  const metadata = await guarded(file, () => parquetMetadataAsync(asyncBuffer(file)));
  const fields = await guarded(file, async () => parquetSchema(metadata).children);
  const nested = fields.find(
    ({ children, element }) => children.length > 0 && !options.ignoreColumns?.includes(element.name),
  );
  if (nested) {
    throw new InputError(
      `${file.label}: column ${quoted(nested.element.name)} holds lists or records. Explode it into long form, or name it in --ignore-columns.`,
    );
  }
  checkRowGroups(file, metadata);
  const elements = fields.map(({ element }) => element);
  const rows = (): AsyncGenerator<Row[]> => readRows(file, metadata, elements);
  const sample: Row[] = [];
  for await (const batch of rows()) {
    sample.push(...batch.slice(0, SAMPLE_ROWS - sample.length));
    if (sample.length === SAMPLE_ROWS || sample.length * elements.length > 16 * BATCH_CELLS) break;
  }
  return {
    header: elements.map(({ name }) => name),
    sample,
    sampleIsAll: sample.length === Number(metadata.num_rows),
    decimal: options.decimal,
    unit: "row",
    timeColumns: elements.flatMap((element, index) => (isTime(element) ? index : [])),
    findings: ["Parquet"],
    rows,
  };
}

async function* readRows(
  file: InputFile,
  metadata: FileMetaData,
  elements: readonly SchemaElement[],
): AsyncGenerator<Row[]> {
  const batchRows = Math.ceil(BATCH_CELLS / elements.length);
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const count = Number(group.num_rows);
    const columns = elements.map(() => new Array<Cell>(count).fill(""));
    await guarded(file, () => readGroup(file, metadata, elements, rowStart, columns));
    for (let first = 0; first < count; first += batchRows) {
      yield Array.from({ length: Math.min(batchRows, count - first) }, (_, i) => ({
        number: rowStart + first + i + 1,
        cells: columns.map((column) => column[first + i]),
      }));
    }
    rowStart += count;
  }
}

async function readGroup(
  file: InputFile,
  metadata: FileMetaData,
  elements: readonly SchemaElement[],
  rowStart: number,
  columns: Cell[][],
): Promise<void> {
  const indexes = new Map(elements.flatMap(({ name, num_children }, index) => (num_children ? [] : [[name, index]])));
  if (columns[0].length === 0) return;
  await parquetRead({
    file: asyncBuffer(file),
    metadata,
    columns: [...indexes.keys()],
    rowStart,
    rowEnd: rowStart + columns[0].length,
    compressors: BOUNDED_COMPRESSORS,
    parsers: RAW_TIMES as never,
    onChunk({ columnName, columnData, rowStart: chunkStart }): void {
      const index = indexes.get(columnName) ?? 0;
      for (let i = 0; i < columnData.length; i++)
        columns[index][chunkStart - rowStart + i] = toCell(columnData[i], elements[index]);
    },
  });
}

function toCell(value: unknown, { scale }: SchemaElement): Cell {
  if (value === null || value === undefined) return "";
  if (typeof value === "number") {
    // The library scales decimals by a rounded power of ten; redo it from the whole number.
    const whole = scale ? Math.round(value * 10 ** scale) : NaN;
    return Math.abs(whole) < 1e15 ? Number(`${whole}e-${scale}`) : value;
  }
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  return String(value).trim();
}

function isTime({ type, converted_type: converted, logical_type: logical }: SchemaElement): boolean {
  return type === "INT96" || /^(DATE|TIME)/.test(converted ?? logical?.type ?? "");
}

function checkRowGroups(file: InputFile, { row_groups: groups }: FileMetaData): void {
  const cells = groups.reduce((sum, group) => sum + Number(group.num_rows) * group.columns.length, 0);
  if (expandsTooFar(file.size, 8 * cells)) throw tooExpansive(file, "write it as CSV");
  for (const { num_rows: rows, columns } of groups) {
    const bytes = columns.reduce((sum, { meta_data: column }) => sum + Number(column?.total_uncompressed_size ?? 0), 0);
    if (Math.max(bytes, 8 * Number(rows) * columns.length) <= MAX_UNPACKED_BLOCK_BYTES) continue;
    throw new InputError(
      `${file.label} has a row group that unpacks to over ${megabytes(MAX_UNPACKED_BLOCK_BYTES)}, which is the limit. Write it with a smaller row_group_size.`,
    );
  }
}

/** A page states its own size, which need not agree with the row group's. */
const BOUNDED_COMPRESSORS: Compressors = Object.fromEntries(
  Object.entries(compressors).map(([codec, decompress]) => [
    codec,
    (input: Uint8Array, outputLength: number) => {
      if (outputLength > MAX_UNPACKED_BLOCK_BYTES) throw new Error("a page is larger than its row group");
      return decompress(input, outputLength);
    },
  ]),
);

function asyncBuffer(file: InputFile): { byteLength: number; slice(start: number, end?: number): ArrayBuffer } {
  return {
    byteLength: file.size,
    slice: (start, end = file.size) => new Uint8Array(readExactly(file, start, end - start)).buffer,
  };
}

async function guarded<T>(file: InputFile, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    throw error instanceof InputError ? error : damaged(file, messageOf(error));
  }
}
