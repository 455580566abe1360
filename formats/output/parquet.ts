import type { SchemaElement } from "hyparquet";
import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import { InputError } from "../../core/errors.js";
import { type MatrixRow, type MatrixSource, NULL_QUALITY } from "../../core/matrix.js";
import { cellValue } from "../../core/quality.js";
import { CELL_COLUMNS, SERIES_COLUMNS } from "./delimited.js";

type Value = string | number | null;

/** A column's type, and how to fill it from a group of series. */
interface ColumnPlan {
  readonly element: SchemaElement;
  values(rows: readonly MatrixRow[]): Value[];
}

const INTEGER = { type: "INT32" } as const;
const DOUBLE = { type: "DOUBLE" } as const;
const TEXT = { type: "BYTE_ARRAY", converted_type: "UTF8" } as const;

/** A wide row group must be tall, or the footer, with an entry for each column of each group, outgrows the data. */
const WIDE_GROUP_CELLS = 1 << 22;
const LONG_GROUP_CELLS = 1 << 18;
const MOST_GROUP_ROWS = 1 << 16;

/** The matrix as Parquet, with the columns of the CSV. A NULL cell is null. */
export async function* parquetChunks(source: MatrixSource, long: boolean): AsyncGenerator<Uint8Array> {
  const columns = long ? longColumns(source) : wideColumns(source);
  const bytes = new ByteWriter();
  const schema = [{ name: "root", num_children: columns.length }, ...columns.map(({ element }) => element)];
  const writer = new ParquetWriter({ writer: bytes, schema, statistics: long });
  const drain = (): Uint8Array => {
    const chunk = bytes.getBytes().slice();
    bytes.index = 0;
    return chunk;
  };
  const groupRows = Math.min(MOST_GROUP_ROWS, (long ? LONG_GROUP_CELLS : WIDE_GROUP_CELLS) / source.features.length);
  const group: MatrixRow[] = [];
  const writeGroup = async (): Promise<void> => {
    const rows = group.splice(0);
    const columnData = columns.map(({ element, values }) => ({
      name: element.name,
      data: values(rows),
      offsetIndex: false,
    }));
    if (columnData[0].data.length > 0) await writer.write({ columnData, rowGroupSize: columnData[0].data.length });
  };
  for await (const row of source.rows({ seconds: long })) {
    if (group.push(row) < groupRows) continue;
    await writeGroup();
    yield drain();
  }
  await writeGroup();
  await writer.finish();
  yield drain();
}

function wideColumns({ features }: MatrixSource): ColumnPlan[] {
  const clash = features.find(({ name }) => (SERIES_COLUMNS as readonly string[]).includes(name));
  if (clash)
    throw new InputError(
      `Parquet cannot have a second column "${clash.name}". Give --long, or leave that feature out.`,
    );
  return [
    ...seriesColumns(1),
    ...features.map(({ name }, i) => column(name, DOUBLE, (rows) => rows.map((row) => valueAt(row, i)))),
  ];
}

function longColumns({ features }: MatrixSource): ColumnPlan[] {
  const [id, feature, value, quality, seconds] = CELL_COLUMNS;
  const eachCell = (get: (row: MatrixRow, i: number) => Value) => (rows: readonly MatrixRow[]) =>
    rows.flatMap((row) => features.map((_, i) => get(row, i)));
  return [
    ...seriesColumns(features.length),
    column(
      id,
      INTEGER,
      eachCell((_, i) => features[i].id),
    ),
    column(
      feature,
      TEXT,
      eachCell((_, i) => features[i].name),
    ),
    column(value, DOUBLE, eachCell(valueAt)),
    column(
      quality,
      INTEGER,
      eachCell((row, i) => (row.quality[i] === NULL_QUALITY ? null : row.quality[i])),
    ),
    column(
      seconds,
      DOUBLE,
      eachCell((row, i) => (row.seconds && !Number.isNaN(row.seconds[i]) ? row.seconds[i] : null)),
    ),
  ];
}

function seriesColumns(repeats: number): ColumnPlan[] {
  const [id, name, keywords] = SERIES_COLUMNS;
  const eachRow = (get: (row: MatrixRow) => Value) => (rows: readonly MatrixRow[]) =>
    rows.flatMap((row) => new Array<Value>(repeats).fill(get(row)));
  return [
    column(
      id,
      INTEGER,
      eachRow((row) => row.id),
    ),
    column(
      name,
      TEXT,
      eachRow((row) => row.name),
    ),
    column(
      keywords,
      TEXT,
      eachRow((row) => row.keywords.join(",")),
    ),
  ];
}

function column(name: string, type: Partial<SchemaElement>, values: ColumnPlan["values"]): ColumnPlan {
  return { element: { name, repetition_type: "OPTIONAL", ...type }, values };
}

function valueAt({ outputs, quality }: MatrixRow, index: number): number | null {
  return quality[index] === NULL_QUALITY ? null : cellValue(outputs[index], quality[index]);
}
