import { InputError } from "../../core/errors.js";
import { quoted, type Reading, splitKeywords } from "../input/reading.js";
import { type Cell, kindOf } from "./cells.js";
import type { Column } from "./columns.js";
import type { Roles } from "./roles.js";
import { extentOf, type Row, type Table } from "./table.js";

/** A table and all that was decided about it. */
export interface Plan {
  readonly table: Table;
  readonly roles: Roles;
  readonly width: number;
  readonly reading: Reading;
}

/** Such as `data.csv line 7`. */
export function placeOfRow({ table, reading }: Plan, row: number): string {
  return `${reading.label} ${table.unit} ${row}`;
}

/** Why a cell is no sample, as the end of a message. */
export function notASample(cell: Cell, { table }: Plan, row: number): string {
  if (/^[-+]?inf|^[-+]?[\d.]+e\+?\d{3,}$/i.test(String(cell)))
    return `${quoted(cell)} is not a finite number. Correct it.`;
  if (/^[-+]?\d[\d.,]*[.,]\d+$/.test(String(cell)))
    return `${quoted(cell)} is not a number. Correct it, or give --decimal.`;
  const mayBeTitle = table.unit === "line" && row === table.sample[0].number;
  return `${quoted(cell)} is not a number. Correct it${mayBeTitle ? ", or give --header or --skip-lines" : ""}.`;
}

/** Refuses a row with more fields than the table has columns: its cells cannot be told apart. */
export function checkWidth(plan: Plan, row: Row): void {
  if (row.cells.length <= plan.width || extentOf(row) <= plan.width) return;
  throw new InputError(
    `${placeOfRow(plan, row.number)} has ${extentOf(row)} fields, but the table has ${plan.width} column(s). Correct it, or check --delimiter and --layout.`,
  );
}

/** A spreadsheet's row of totals would pass for a last sample. */
export function checkNotTotals(plan: Plan, row: Row | undefined): void {
  const word = row?.cells.find((cell) => /^((grand |sub)?totals?|sum|average|mean):?$/i.test(String(cell)));
  if (!row || word === undefined) return;
  const column = row.cells.indexOf(word);
  if (plan.table.sample.some((other) => other.number !== row.number && other.cells[column] === word)) return;
  if (
    plan.roles.values.some(({ index }) => index === column) ||
    [...plan.roles.ids, ...plan.roles.kinds].some(({ index }) => index === column)
  )
    return;
  throw new InputError(`${placeOfRow(plan, row.number)} is a row of totals (${quoted(word)}). Remove it.`);
}

export function keywordsIn(row: Row, labels: readonly Column[]): string[] {
  return labels.flatMap(({ index }) =>
    kindOf(row.cells[index]) === "missing" && row.cells[index] !== "none"
      ? []
      : splitKeywords(String(row.cells[index])),
  );
}

/** A copy that does not keep alive the block of text that it was cut from. */
export function detached(text: string): string {
  return text.length < 13 ? text : Buffer.from(text).toString();
}
