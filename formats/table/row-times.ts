import { InputError } from "../../core/errors.js";
import type { DateOrder } from "../choices.js";
import { quoted, type Reading } from "../input/reading.js";
import { type Cell, type DecimalMark, parseNumber } from "./cells.js";
import { CALENDAR_PARTS, simplified } from "./column-names.js";
import type { Column } from "./columns.js";
import type { Row, Table } from "./table.js";
import { datePart, needsDateOrder, parseTime } from "./time-text.js";

/** A number that puts a row in its place in time; NaN if its time cannot be read. */
export type RowTime = (row: Row) => number;

/** `trustFileOrder` lets the order of the rows settle whether 01/02 is in January or February. */
export async function rowTimeOf(
  table: Table,
  columns: readonly Column[],
  reading: Reading,
  trustFileOrder: boolean,
): Promise<RowTime> {
  const parts: RowTime[] = [];
  for (const column of columns) {
    const isText = column.kind === "time" && !table.timeColumns?.includes(column.index);
    const order =
      reading.options.dateOrder ?? (isText ? await findDateOrder(table, column, reading, trustFileOrder) : "dmy");
    const read = isText ? dateReader(order) : numberReader(table.decimal);
    const weight = isText || columns.length === 1 ? 1 : (CALENDAR_PARTS.get(simplified(column.name)) ?? 1);
    parts.push(({ cells }) => weight * read(cells[column.index] ?? ""));
  }
  return parts.length === 1 ? parts[0] : (row) => parts.reduce((sum, part) => sum + part(row), 0);
}

/** Times are counted from the first, which keeps the digits that tell them apart. */
function dateReader(order: DateOrder): (cell: Cell) => number {
  let origin: number | undefined;
  return (cell) => {
    const instant = parseTime(String(cell), order);
    if (!instant) return NaN;
    origin ??= instant.seconds;
    return instant.seconds - origin + instant.fraction;
  };
}

/** Nanoseconds since 1970 have more digits than a number holds, so those too are counted from the first. */
function numberReader(decimal: DecimalMark): (cell: Cell) => number {
  let origin: bigint | undefined;
  return (cell) => {
    const isHuge = typeof cell === "string" && cell.length > 15 && /^-?\d{16,30}$/.test(cell);
    origin ??= isHuge ? BigInt(cell) : 0n;
    if (isHuge) return Number(BigInt(cell) - origin);
    const value = parseNumber(cell, decimal) ?? NaN;
    return origin === 0n ? value : value - Number(origin);
  };
}

async function findDateOrder(
  table: Table,
  column: Column,
  { label }: Reading,
  trustFileOrder: boolean,
): Promise<DateOrder> {
  if (!column.cells.some((cell) => needsDateOrder(String(cell)))) return "dmy";
  const dates = new Map<string, Record<DateOrder, number>>();
  for await (const rows of table.rows()) {
    for (const { cells } of rows) {
      const date = datePart(String(cells[column.index] ?? ""));
      if (dates.has(date) || !needsDateOrder(date)) continue;
      const [dmy, mdy] = [parseTime(date, "dmy")?.seconds, parseTime(date, "mdy")?.seconds];
      if (dmy === undefined || mdy === undefined || date.includes(".")) return dmy === undefined ? "mdy" : "dmy";
      dates.set(date, { dmy, mdy });
    }
  }
  const inFile = [...dates.values()];
  const rises = (list: typeof inFile, order: DateOrder): boolean =>
    list.every((date, i) => i === 0 || date[order] >= list[i - 1][order]);
  if (
    rises(
      inFile.toSorted((a, b) => a.dmy - b.dmy),
      "mdy",
    )
  )
    return "dmy";
  if (trustFileOrder && (rises(inFile, "dmy") || rises(inFile, "mdy"))) return rises(inFile, "dmy") ? "dmy" : "mdy";
  const [example] = [...dates].find(([, { dmy, mdy }]) => dmy !== mdy) ?? [];
  throw new InputError(
    `${label}, ${column.title}: ${quoted(example)} may have the day or the month first. Give --date-order dmy or --date-order mdy.`,
  );
}
