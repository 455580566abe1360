import { InputError } from "../../core/errors.js";
import { attempt, type Outcome, quoted } from "../input/reading.js";
import { kindOf } from "./cells.js";
import type { Column } from "./columns.js";
import { Gatherer, repeatedTime, sortedByTime } from "./gatherer.js";
import { unclearLong } from "./layout.js";
import { checkNotTotals, checkWidth, keywordsIn, type Plan, placeOfRow } from "./plan.js";
import { isTimeOfDay } from "./roles.js";
import { type RowTime, rowTimeOf } from "./row-times.js";
import type { StoredSeries } from "./sample-store.js";
import type { Row } from "./table.js";

/** A series a column. */
export async function* readColumns(plan: Plan): AsyncGenerator<Outcome> {
  const { roles, reading, width } = plan;
  const originOf = (series: number): string =>
    width === 1 ? reading.label : `${reading.label}, ${roles.values[series].title}`;
  const gatherer = new Gatherer(plan, originOf);
  try {
    await gather(plan, gatherer);
    const names = namesOf(plan);
    const keywords = constantLabels(plan);
    for (const [series, column] of roles.values.entries()) {
      const outcome = attempt(() => {
        const values = gatherer.take(series, (stored) => arrange(stored, plan));
        return { name: names[series], keywords, values, origin: originOf(series) };
      });
      const isSpacer = width > 1 && column.name === "" && gatherer.isBlank(series);
      if (!isSpacer) yield outcome;
    }
  } finally {
    gatherer.close();
  }
}

async function gather(plan: Plan, gatherer: Gatherer): Promise<void> {
  const { table, roles, reading } = plan;
  // A time of day starts again at midnight, and words have no order, so those leave the rows as they are.
  const isOrdered =
    roles.times.every(({ kind }) => kind === "number" || kind === "time") && !roles.times.every(isTimeOfDay);
  const timeOf: RowTime = isOrdered ? await rowTimeOf(table, roles.times, reading, true) : ({ number }) => number;
  const steady = reading.options.layout ? [] : [...roles.texts, ...roles.labels].filter(isConstant);
  let last: Row | undefined;
  for await (const rows of table.rows()) {
    for (const row of rows) {
      checkWidth(plan, row);
      const time = timeOf(row);
      if (!Number.isFinite(time)) {
        if (row.cells.every((cell) => kindOf(cell) === "missing")) continue;
        throw unreadableTime(plan, row);
      }
      for (const column of steady) {
        if (row.cells[column.index] !== table.sample[0].cells[column.index]) throw unclearLong(column, reading);
      }
      for (let i = 0; i < roles.values.length; i++) gatherer.add(i, time, row.cells[roles.values[i].index], row.number);
      last = row;
    }
    if (gatherer.faultCount === roles.values.length) return;
  }
  checkNotTotals(plan, last);
}

function unreadableTime(plan: Plan, row: Row): InputError {
  const text = plan.roles.times.map(({ index }) => row.cells[index] ?? "").join(" ");
  return new InputError(
    `${placeOfRow(plan, row.number)}: ${quoted(text)} is not a time. Correct or remove the row, or give --time-column none to keep the file's order.`,
  );
}

function arrange(stored: StoredSeries, { reading, table }: Plan): StoredSeries {
  const sorted = sortedByTime(stored);
  if (sorted === stored) return stored;
  const repeat = repeatedTime(sorted);
  if (repeat) {
    throw new InputError(
      `${reading.label}: the times are out of order, and ${table.unit}s ${repeat} have the same one. Give --id-column if the table holds several recordings, or --time-column none to keep the file's order.`,
    );
  }
  reading.note("the rows were not in order of time, and were sorted");
  return sorted;
}

function namesOf({ roles, reading, width }: Plan): string[] {
  const [first] = roles.values;
  if (width === 1 || (roles.values.length === 1 && (first.name === "" || first.role === "value")))
    return [reading.fileName];
  const uses = new Map<string, number>();
  for (const { name } of roles.values) uses.set(name, (uses.get(name) ?? 0) + 1);
  return roles.values.map(({ name, index }) => {
    if (name === "") return `${reading.fileName}/${index + 1}`;
    return reading.scope + (uses.get(name) === 1 ? name : `${name}/${index + 1}`);
  });
}

function isConstant(column: Column): boolean {
  return column.isFilled && column.distinctCount === 1;
}

function constantLabels({ roles, table }: Plan): string[] {
  return table.sample.length === 0 ? [] : keywordsIn(table.sample[0], roles.labels.filter(isConstant));
}
