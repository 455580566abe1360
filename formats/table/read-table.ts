import { InputError } from "../../core/errors.js";
import { type Outcome, quoted, type Reading } from "../input/reading.js";
import { type Column, columnsOf } from "./columns.js";
import { chooseLayout, type TableLayout } from "./layout.js";
import type { Plan } from "./plan.js";
import { readColumns } from "./read-columns.js";
import { readLong } from "./read-long.js";
import { readRows } from "./read-rows.js";
import { assignRoles } from "./roles.js";
import type { Table } from "./table.js";

const READERS = { columns: readColumns, rows: readRows, long: readLong };
const LAYOUT_WORDS = { columns: "a series a column", rows: "a series a row", long: "long form" };

/** The series in a table of any layout. */
export async function* readTable(table: Table, reading: Reading): AsyncGenerator<Outcome> {
  const { label } = reading;
  if (table.sample.length === 0) {
    const content = table.header ? `has no numbers under ${quoted(table.header.join(","))}` : "is empty";
    throw new InputError(`${label} ${content}. Check the file, or leave it out with --skip-invalid.`);
  }
  const columns = columnsOf(table);
  const roles = assignRoles(columns, reading);
  const checkHasSamples = (): void => {
    if (roles.values.length > 0) return;
    throw new InputError(
      `${label} has no column of samples. Name one with --value-columns, or check --delimiter and --layout.`,
    );
  };
  checkHasSamples();
  const layout = chooseLayout(table, roles, reading);
  checkHasSamples();
  const plan = { table, roles, width: columns.length, reading };
  reading.note(describe(plan, layout));
  yield* READERS[layout](plan);
}

function describe({ table, roles, width }: Plan, layout: TableLayout): string {
  if (width === 1) return ["one column", ...table.findings].join("; ");
  const jobs: [string, Column[]][] = [
    ["id", roles.ids],
    ["kind", roles.kinds],
    ["time", roles.times],
    ["label", roles.labels],
    ["samples", roles.values],
    ["left out", [...roles.indexes, ...roles.texts]],
  ];
  const found = jobs.filter(([, columns]) => columns.length > 0).map(([job, columns]) => `${job}: ${listed(columns)}`);
  return [LAYOUT_WORDS[layout], ...table.findings, ...found].join("; ");
}

function listed(columns: readonly Column[]): string {
  const shown = columns.slice(0, 4).map(({ name, title }) => (name === "" ? title : quoted(name)));
  return shown.join(", ") + (columns.length > shown.length ? ` and ${columns.length - shown.length} more` : "");
}
