import { InputError } from "../../core/errors.js";
import { risesEvenly } from "../input/orientation.js";
import type { Reading } from "../input/reading.js";
import { type Cell, type CellKind, kindOf } from "../table/cells.js";
import { roleOfName } from "../table/column-names.js";
import { commonKind } from "../table/columns.js";
import { extentOf, type Row } from "../table/table.js";

export interface TableTop {
  readonly header?: Row;
  /** The index of the first row of data. */
  readonly start: number;
}

/** What the rows of data look like, judged from the later rows, which are past any title. */
interface Body {
  readonly width: number;
  readonly kinds: readonly CellKind[];
  /** Whether the last column has numbers that are not whole. */
  readonly hasFractions: boolean;
}

const COLUMNS_TO_JUDGE = 64;
const UNIT =
  /^(|-|[([].*[)\]]|units?|[kmµμun]?(s|m|g|v|a|w|hz|pa|l)|sec|min|h|deg[cf]?|bpm|rpm|db|a\.?u\.?|\S*[°%²³]\S*|\w{1,4}\/\S{1,4})$/i;

/** Finds the header and the first row of data, under any title, export details or row of units. */
export function findTableTop(rows: readonly Row[], reading: Reading): TableTop {
  const wanted = reading.options.header;
  if (wanted === false || rows.length === 0) return { start: 0 };
  const body = describeBody(rows);
  let last = -1;
  for (const [i, row] of rows.entries()) {
    if (isWords(row, body)) last = i;
    else if (isNumberedHeader(rows, i, body, reading)) return { header: row, start: i + 1 };
    else if (extentOf(row) > 0 && !mayBeDetail(row, body)) break;
  }
  if (last < 0) return wanted ? { header: rows[0], start: 1 } : { start: 0 };
  // Words all the way down are no title: let the first of them be refused as data.
  if (last === rows.length - 1 && last > 0) return { header: rows[0], start: 1 };
  const top = chooseHeader(rows, last, body);
  // Dashes under the header are a rule, or say that the columns have no units.
  const isRule = body.width > 1 && rows[top.start]?.cells.every((cell) => /^:?-*:?$/.test(String(cell)));
  return isRule ? { ...top, start: top.start + 1 } : top;
}

function describeBody(rows: readonly Row[]): Body {
  const numeric = rows.filter(({ cells }) =>
    cells.slice(0, COLUMNS_TO_JUDGE).some((cell) => kindOf(cell) === "number"),
  );
  const later = numeric.slice(numeric.length >> 1).slice(0, 50);
  const width = Math.max(1, ...later.map(extentOf));
  const kinds = Array.from({ length: Math.min(width, COLUMNS_TO_JUDGE) }, (_, column) =>
    later.length === 0 ? "number" : commonKind(later.map(({ cells }) => cells[column])),
  );
  const fractions = later.filter(({ cells }) => /[.,]\d*[1-9]/.test(String(cells[width - 1])));
  return { width, kinds, hasFractions: fractions.length > later.length / 2 };
}

/** Whether a row has words where the data has numbers or times, and little else. */
function isWords(row: Row, { kinds, width }: Body): boolean {
  let words = 0;
  let data = 0;
  for (const [column, usual] of kinds.entries()) {
    const cell = row.cells[column];
    const kind = kindOf(cell);
    if (usual === "text" || kind === "missing") continue;
    // "approx 1.5" and "1.5x" are spoilt samples.
    if (kind === usual || kind === "number" || /^\S{0,8}\s?-?\d+[.,]\d+\S?$/.test(String(cell))) data++;
    else words++;
  }
  return words > data || (data === 0 && width > 1 && extentOf(row) === 1 && kindOf(row.cells[0]) === "text");
}

/** Whether a row could be a detail above the table, such as `Sampling rate,100`. */
function mayBeDetail(row: Row, { kinds, width }: Body): boolean {
  return kindOf(row.cells[0]) === "text" && (extentOf(row) < width || (kinds[0] !== "text" && width > 1));
}

/** Whether a row with numbers is a header: pandas' `,0,1`, or `name,2001,2002`, or `date,101,205`. */
function isNumberedHeader(rows: readonly Row[], index: number, body: Body, { label, options }: Reading): boolean {
  const row = rows[index];
  const cells = row.cells.slice(0, extentOf(row)).map(String);
  if (cells.length < Math.max(2, body.width) || index === rows.length - 1) return false;
  const firstNumber = cells.findIndex((cell) => kindOf(cell) === "number");
  const lead = cells.slice(0, Math.max(0, firstNumber));
  const isTitle = (cell: string, column: number): boolean =>
    cell !== "" && rows[index + 1].cells[column] !== cell && ["time", "id", "label"].includes(roleOfName(cell) ?? "");
  if (lead.some(isTitle) && lead.every((cell) => kindOf(cell) !== "time" && !/\d/.test(cell))) {
    if (body.kinds[0] !== "text" || /^(id|name|series)$/i.test(lead[0]) || body.width > 2) return true;
  }
  if (index > 0 && !isWords(rows[index - 1], body)) return false;
  if (index > 0 && extentOf(rows[index - 1]) >= body.width - 1) return false;
  const numbers = cells.slice(lead.length).map(Number);
  const counts = numbers.every(
    (value, i) => cells[lead.length + i] === String(numbers[0] + i) && Number.isInteger(value),
  );
  if (lead.length === 1 && lead[0] === "")
    return (counts && numbers[0] <= 1) || (numbers.length > 2 && risesEvenly(numbers));
  if (!counts || numbers.length < 2) return false;
  const areYears = numbers[0] > 1500 && numbers[0] < 2200 && lead.length > 0;
  if (numbers.length > 2 && (areYears || (numbers[0] <= 1 && body.hasFractions))) return true;
  if (numbers[0] !== 0 || lead.length > 0 || options.header || body.kinds.length < 2) return false;
  // In "0,1" over "1,5" the first column is counting rows.
  if (rows.length > 2 && risesEvenly(rows.slice(index).map(({ cells }) => Number(cells[0])))) return false;
  throw new InputError(
    `${label} line ${row.number} may number the columns or hold samples. Give --header or --no-header.`,
  );
}

function chooseHeader(rows: readonly Row[], last: number, body: Body): TableTop {
  const lower = rows[last];
  const upper = rows[last - 1];
  const start = last + 1;
  if (upper?.number !== lower.number - 1 || !namesEveryColumn(upper, body)) return { header: lower, start };
  if (hasKnownName(lower) && !hasKnownName(upper)) return { header: lower, start };
  if (lower.cells.every((cell) => UNIT.test(String(cell)))) return { header: upper, start };
  if (body.width === 1 && /\s/.test(String(upper.cells[0]))) return { header: lower, start };
  // The lower row may be spoilt data. Reading it as data has it refused with its line.
  return { header: upper, start: last };
}

function namesEveryColumn(row: Row, body: Body): boolean {
  const names = new Set<Cell>(row.cells.slice(0, body.width));
  return extentOf(row) >= body.width && names.size === body.width && !row.cells.slice(1, body.width).includes("");
}

function hasKnownName({ cells }: Row): boolean {
  return cells.some((cell) => ["time", "id", "value"].includes(roleOfName(String(cell)) ?? ""));
}
