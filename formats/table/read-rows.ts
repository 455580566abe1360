import { InputError } from "../../core/errors.js";
import type { TimeSeriesInput } from "../../core/time-series.js";
import { settleGaps } from "../input/gaps.js";
import { attempt, checkSeriesCount, type Outcome, type Reading } from "../input/reading.js";
import { isPadding, parseNumber } from "./cells.js";
import { timeInHeader } from "./column-names.js";
import type { Column } from "./columns.js";
import { checkWidth, detached, keywordsIn, notASample, type Plan, placeOfRow } from "./plan.js";
import type { Row } from "./table.js";

/** A series a row. */
export async function* readRows(plan: Plan): AsyncGenerator<Outcome> {
  const { table, roles, reading } = plan;
  const columns = inOrderOfTime(roles.values, reading).map(({ index }) => index);
  let count = 0;
  for await (const rows of table.rows()) {
    for (const row of rows) {
      checkSeriesCount(reading.label, ++count);
      yield attempt(() => seriesIn(row, count, columns, plan));
    }
  }
}

/** Headers such as t1, t10, t2, or dates from the newest back, say more about time than their order does. */
function inOrderOfTime(columns: readonly Column[], { note }: Reading): readonly Column[] {
  const times = columns.map(({ name }) => timeInHeader(name));
  if (times.some(Number.isNaN) || new Set(times).size < times.length) return columns;
  if (times.every((time, i) => i === 0 || time > times[i - 1])) return columns;
  note("the columns were not in order of time, and were sorted by their headers");
  return Array.from(times.keys())
    .sort((a, b) => times[a] - times[b])
    .map((i) => columns[i]);
}

function seriesIn(row: Row, count: number, known: readonly number[], plan: Plan): TimeSeriesInput {
  const { table, roles, reading, width } = plan;
  const origin = placeOfRow(plan, row.number);
  if (table.header) checkWidth(plan, row);
  // Without a header, a row may be longer than any in the sample.
  const extra = reading.options.valueColumns ? 0 : Math.max(0, row.cells.length - width);
  const columns = extra === 0 ? known : [...known, ...Array.from({ length: extra }, (_, i) => width + i)];
  const placeOf = (i: number): string => `column ${columns[i] + 1}`;
  const values = new Float64Array(columns.length);
  for (let i = 0; i < values.length; i++) {
    const cell = row.cells[columns[i]];
    const value = parseNumber(cell, table.decimal);
    if (value === undefined) throw new InputError(`${origin}, ${placeOf(i)}: ${notASample(cell, plan, row.number)}`);
    values[i] = value;
  }
  const parts = roles.ids.map(({ index }) => row.cells[index] ?? "");
  if (parts.includes(""))
    throw new InputError(`${origin} has no name in ${roles.ids[parts.indexOf("")].title}. Give it one.`);
  if (!reading.options.idColumn && /^(grand )?totals?:?$/i.test(parts.join())) {
    throw new InputError(
      `${origin} is a row of totals. Remove it, or give --id-column ${roles.ids[0].handle} to take it as a series.`,
    );
  }
  const unnamed = table.sampleIsAll && table.sample.length === 1 ? reading.fileName : `${reading.fileName}/${count}`;
  return {
    name: parts.length > 0 ? detached(reading.scope + parts.join("/")) : unnamed,
    keywords: keywordsIn(row, roles.labels).map(detached),
    values: settleGaps({ origin, values, placeOf, isPadding: (i) => isPadding(row.cells[columns[i]]) }, reading),
    origin,
  };
}
