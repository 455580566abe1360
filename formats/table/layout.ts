import { InputError } from "../../core/errors.js";
import { ENOUGH_ROWS, FEW, orientationByShape, risesEvenly, unclearOrientation } from "../input/orientation.js";
import type { Reading } from "../input/reading.js";
import { kindOf } from "./cells.js";
import { timeInHeader } from "./column-names.js";
import { type Column, identifyRows, keysOfRows } from "./columns.js";
import { hasFractions, move, type Roles } from "./roles.js";
import { extentOf, type Table } from "./table.js";

export type TableLayout = "columns" | "rows" | "long";

/** Settles the layout, and with it the jobs of the columns that their headers left open. */
export function chooseLayout(table: Table, roles: Roles, reading: Reading): TableLayout {
  const [first] = roles.values;
  const numbersRows = first.index === 0 && table.sample.length >= ENOUGH_ROWS && first.countsRows;
  if (numbersRows && roles.times.length > 0 && roles.values.length > 1 && !reading.options.valueColumns)
    move(first, roles, "indexes");
  const given = reading.options.layout;
  const layout = given && given !== "list" ? given : detectLayout(table, roles, reading);
  if (layout === "rows") settleRows(table, roles, reading);
  else if (layout === "long") settleLong(table, roles, reading);
  else settleColumns(table, roles, reading);
  return layout;
}

function detectLayout(table: Table, roles: Roles, reading: Reading): TableLayout {
  const naming = namingOf(table, roles.values);
  if (reading.options.kindColumn && roles.kinds.length > 0) return "long";
  if (naming === "times") return "rows";
  if (roles.times.length > 0) return layoutWithTime(roles, reading);
  const keys = [...roles.ids, ...roles.kinds];
  const isWide = naming !== "names" && roles.values.length > FEW;
  if (keys.length > 0 && !identifyRows(keys)) {
    if (isWide) throw unclearLong(keys[0], reading);
    return "long";
  }
  const texts = [...roles.ids, ...roles.labels, ...roles.texts].filter(
    (column) => column.kind === "text" && column.isFilled,
  );
  if (naming !== "names" && roles.values.length > 2 && texts.some((column) => isWide || column.isUnique)) return "rows";
  if (isWide && roles.labels.length + roles.ids.length > 0) return "rows";
  const group = roles.texts.find((column) => column.isFilled && column.distinctCount > 1 && !column.isUnique);
  if (group) throw unclearLong(group, reading);
  // An id that has not repeated yet may do so further down.
  if (keys.length > 0 && !table.sampleIsAll) throw unclearLong(keys[0], reading);
  const namesRows = texts.some((column) => column.isUnique && column.index === 0) && table.sample.length > 1;
  if (naming === "names" && !namesRows) return "columns";
  return layoutByShape(table, roles, reading);
}

/** Whether the headers of the samples are real names, times (t1, t2; 2001, 2002), or say nothing (V1, V2; 0, 1). */
function namingOf({ header }: Table, values: readonly Column[]): "names" | "times" | "nothing" {
  if (!header) return "nothing";
  const isTime = (name: string): boolean => !Number.isNaN(timeInHeader(name)) || kindOf(name) === "time";
  if (values.length > 2 && values.every(({ name }) => isTime(name))) {
    // T1, T2, T3 over a thousand rows are more likely thermometers.
    if (values.length > FEW || !/^[td]/i.test(values[0].name)) return "times";
    return "nothing";
  }
  return values.every(({ name }) => /^(v|x|col|column|att|var)?[_. ]?[\d.]*$/i.test(name)) ? "nothing" : "names";
}

function layoutWithTime(roles: Roles, reading: Reading): TableLayout {
  const timesAreUnique = identifyRows(roles.times);
  if (reading.options.idColumn && roles.ids.length > 0) return "long";
  for (const column of roles.ids) {
    if (column.countsRows && (timesAreUnique || roles.ids.length > 1)) move(column, roles, "indexes");
  }
  if (roles.ids.length + roles.kinds.length > 0) return "long";
  const filled = [...roles.texts, ...roles.labels].filter((column) => column.isFilled && column.distinctCount > 1);
  if (timesAreUnique) {
    const group = filled.find((column) => roles.texts.includes(column) && comesInBlocks(column));
    if (group) throw unclearLong(group, reading);
    return "columns";
  }
  const tellsApart = (column: Column): boolean => !column.isUnique && identifyRows([...roles.times, column]);
  const id = filled.find(tellsApart);
  if (id) {
    move(id, roles, "ids");
    return "long";
  }
  const suspect =
    filled[0] ?? roles.values.find((column) => column.isWhole && comesInFewValues(column) && tellsApart(column));
  if (suspect) throw unclearLong(suspect, reading);
  return "columns";
}

function layoutByShape(table: Table, { values, indexes }: Roles, reading: Reading): TableLayout {
  const { sample, sampleIsAll } = table;
  const extents = sample.map(extentOf);
  // Columns of unequal length leave blanks in fewer and fewer cells; a row that is longer than the last is a series.
  const growsAgain = !table.header && sample.some(({ cells }, i) => i > 0 && cells.length > sample[i - 1].cells.length);
  const byShape = orientationByShape(sampleIsAll ? sample.length : Infinity, values.length);
  if (growsAgain && byShape !== "columns" && new Set(extents).size > 1) return "rows";
  if (byShape) return byShape;
  const startsWithTime = !table.header && indexes.length === 0 && sample.length > 2 && risesEvenly(values[0].numbers);
  if (
    (startsWithTime || table.header) &&
    values.length <= Math.min(FEW, sample.length) &&
    (startsWithTime || values.length < 3)
  )
    return "columns";
  throw unclearOrientation(reading.label);
}

function settleColumns(table: Table, roles: Roles, { options, label }: Reading): void {
  for (const column of [...roles.ids, ...roles.kinds]) move(column, roles, "indexes");
  const [first, ...others] = roles.values;
  if (options.timeColumn || options.valueColumns || roles.times.length > 0 || first?.index !== 0 || others.length === 0)
    return;
  const isEven = table.sample.length > 2 && risesEvenly(first.numbers);
  const isLong = table.sample.length >= ENOUGH_ROWS;
  if (isEven && (!table.header || /^(x|n|i|k|no|nr)$/i.test(first.name)) && !(table.header && !isLong)) {
    move(first, roles, "times");
  } else if (isLong && (isEven || (!table.header && first.rises)) && !others.every((column) => column.rises)) {
    throw unclearTime(first, label);
  } else if (
    !table.header &&
    isLong &&
    !options.layout &&
    first.isWhole &&
    comesInFewValues(first) &&
    others.length > 1
  ) {
    if (identifyRows([first, others[0]]) && others[0].distinctCount <= table.sample.length / 2 + 1)
      throw unclearLong(first, { label });
  }
}

function settleRows(table: Table, roles: Roles, { options, label }: Reading): void {
  for (const column of [...roles.times, ...roles.kinds])
    move(column, roles, roles.kinds.includes(column) ? "ids" : "indexes");
  if (roles.ids.length === 0 && !options.idColumn) {
    const id = [...roles.texts, ...roles.indexes].find(
      (column) => column.isUnique && column.isFilled && column.kind !== "time",
    );
    if (id && (id.kind === "text" || id.index === 0)) move(id, roles, "ids");
  }
  if (!options.labelColumns) for (const column of roles.texts) move(column, roles, "labels");
  const [first, second] = roles.values;
  if (table.header || options.labelColumns || options.idColumn || options.valueColumns || first?.index !== 0 || !second)
    return;
  if (
    first.isWhole &&
    first.distinctCount > 1 &&
    table.sample.length > 2 &&
    second.numbers.every((value) => !Number.isInteger(value)) &&
    hasFractions(second)
  ) {
    throw new InputError(
      `${label}: column 1 holds whole numbers and the others do not, so it may hold classes or ids. Give --label-columns 1 or --id-column 1, or --label-columns none to take it as samples.`,
    );
  }
}

function settleLong(table: Table, roles: Roles, { options, label }: Reading): void {
  // Without a header, tsfresh's order: id, time, value.
  if (!table.header && roles.ids.length + roles.kinds.length === 0)
    move(roles.texts[0] ?? roles.values[0], roles, "ids");
  if (roles.ids.length + roles.kinds.length === 0) {
    if (roles.texts.length !== 1)
      throw new InputError(`${label} has no column of series ids. Name it with --id-column.`);
    move(roles.texts[0], roles, "ids");
  }
  if (!options.idColumn && roles.ids.length > 1) {
    for (const column of roles.ids)
      if (/name$/i.test(column.name) && roles.ids.length > 1) move(column, roles, "texts");
  }
  if (roles.times.length === 0 && roles.values.length > 1 && !options.timeColumn && !options.valueColumns) {
    const [first] = roles.values;
    const keys = [...roles.ids, ...roles.kinds];
    if (!table.header && first.isWhole && identifyRows([...keys, first])) move(first, roles, "times");
    else if (!table.header || risesWithin(keys, first)) throw unclearTime(first, label);
  }
  if (roles.times.length === 0 || roles.kinds.length > 0 || options.kindColumn) return;
  const key = [...roles.ids, ...roles.times];
  const kind = identifyRows(key)
    ? undefined
    : roles.texts.find((column) => !column.isUnique && identifyRows([...key, column]));
  if (kind) move(kind, roles, "kinds");
}

/** Whether a column rises from each row of a series to the next, often enough to be no chance. */
function risesWithin(keys: readonly Column[], column: Column): boolean {
  const rowKeys = keysOfRows(keys);
  const latest = new Map<string, number>();
  for (const [row, value] of column.numbers.entries()) {
    if (!(value > (latest.get(rowKeys[row]) ?? -Infinity))) return false;
    latest.set(rowKeys[row], value);
  }
  return rowKeys.length - latest.size >= ENOUGH_ROWS || (comesInFewValues(column) && column.isWhole);
}

function comesInFewValues(column: Column): boolean {
  return column.distinctCount > 1 && column.distinctCount <= column.cells.length / 2;
}

/** Whether each value fills one stretch of several rows, as ids do. */
function comesInBlocks(column: Column): boolean {
  const stretches = column.cells.filter((cell, i, all) => cell !== all[i - 1]).length;
  return stretches === column.distinctCount && stretches <= column.cells.length / 3;
}

export function unclearLong(column: Column, { label }: Pick<Reading, "label">): InputError {
  return new InputError(
    `${label}: ${column.title} may say which series a row belongs to. If so give --layout long --id-column ${column.handle}; if not, --layout columns or --layout rows.`,
  );
}

function unclearTime(column: Column, label: string): InputError {
  return new InputError(
    `${label}: ${column.title} may be a time or an index. Give --time-column ${column.handle}, or --time-column none to take it as samples.`,
  );
}
