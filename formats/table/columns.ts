import { InputError } from "../../core/errors.js";
import { didYouMean } from "../../core/nearest-name.js";
import { quoted } from "../input/reading.js";
import { type Cell, type CellKind, kindOf, parseNumber } from "./cells.js";
import { type NamedRole, roleOfName } from "./column-names.js";
import { extentOf, type Table } from "./table.js";

/** One column of a table, as its header and the sample show it. */
export class Column {
  /** The header, or "" where there is none. */
  readonly name: string;
  readonly role: NamedRole | undefined;
  readonly kind: CellKind;

  constructor(
    private readonly table: Table,
    readonly index: number,
  ) {
    this.name = table.header?.[index] ?? "";
    const isNamed = table.header !== undefined && (this.name !== "" || index === 0);
    this.role = isNamed ? roleOfName(this.name) : undefined;
    this.kind = table.timeColumns?.includes(index) ? "time" : commonKind(this.cells);
  }

  /** What messages call it. */
  get title(): string {
    return `column ${this.name === "" ? this.index + 1 : quoted(this.name)}`;
  }

  /** What to give a flag to name it. */
  get handle(): string {
    return /^[a-z_][\w.]{0,40}$/i.test(this.name) ? this.name : String(this.index + 1);
  }

  get cells(): Cell[] {
    return this.table.sample.map(({ cells }) => cells[this.index] ?? "");
  }

  /** NaN where a cell is not a number. */
  get numbers(): number[] {
    return this.cells.map((cell) => parseNumber(cell, this.table.decimal) ?? NaN);
  }

  get distinctCount(): number {
    return new Set(this.cells).size;
  }

  get isUnique(): boolean {
    return this.distinctCount === this.table.sample.length;
  }

  get isFilled(): boolean {
    return this.cells.every((cell) => cell !== "");
  }

  get isWhole(): boolean {
    return this.numbers.every(Number.isInteger);
  }

  /** Whether it numbers the rows: 1, 2, 3 and so on, from any start. */
  get countsRows(): boolean {
    return this.table.sample.length > 1 && this.numbers.every((value, i, all) => value === all[0] + i);
  }

  get rises(): boolean {
    return this.numbers.every((value, i, all) => i === 0 || value > all[i - 1]);
  }
}

export function columnsOf(table: Table): Column[] {
  const named = (table.header ?? []).findLastIndex((name) => name !== "") + 1;
  const width = table.header && named > 0 ? named : Math.max(1, ...table.sample.map(extentOf));
  // A header such as "a,b," leaves its last column without a name.
  const filled = Math.min(table.header?.length ?? 0, Math.max(0, ...table.sample.map(extentOf)));
  return Array.from({ length: Math.max(width, filled) }, (_, index) => new Column(table, index));
}

/** The kind of most cells that are not missing. Numbers win a tie, so that spoilt ones are refused. */
export function commonKind(cells: readonly (Cell | undefined)[]): CellKind {
  const counts = { missing: 0, number: 0, time: 0, text: 0 };
  for (let i = 0; i < cells.length && i - counts.missing < 100; i++) counts[kindOf(cells[i])]++;
  if (counts.number + counts.time + counts.text === 0) return "missing";
  if (counts.number >= Math.max(counts.time, counts.text)) return "number";
  return counts.time >= counts.text ? "time" : "text";
}

/** The columns that a flag names, by header, by number or by a range of numbers. `none` names no column. */
export function findColumns(columns: readonly Column[], given: string, flag: string, label: string): Column[] {
  const byName =
    columns.find(({ name }) => name === given) ??
    columns.find(({ name }) => name.toLowerCase() === given.toLowerCase());
  if (byName) return [byName];
  if (given === "none") return [];
  if (given.includes(",")) return given.split(",").flatMap((part) => findColumns(columns, part.trim(), flag, label));
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(given)?.map((digits) => digits && Number(digits)) ?? [];
  if (first && last && first <= last && last <= columns.length) return columns.slice(first - 1, last);
  const names = columns.flatMap(({ name }) => name || []).slice(0, 1000);
  const hint = first === undefined ? didYouMean(given, names) : "";
  throw new InputError(
    `${label} has no column ${quoted(given)} for ${flag}.${hint || ` Give a header, or a number from 1 to ${columns.length}.`}`,
  );
}

/** Whether no two rows of the sample agree in all these columns. */
export function identifyRows(columns: readonly Column[]): boolean {
  const keys = keysOfRows(columns);
  return new Set(keys).size === keys.length;
}

/** For each row of the sample, its cells in these columns as one text. */
export function keysOfRows(columns: readonly Column[]): string[] {
  const cells = columns.map((column) => column.cells);
  return cells[0].map((_, row) => cells.map((column) => column[row]).join("\0"));
}
