import { InputError } from "../../core/errors.js";
import type { Reading } from "../input/reading.js";
import { CALENDAR_PARTS, simplified } from "./column-names.js";
import { type Column, findColumns } from "./columns.js";
import { datePart } from "./time-text.js";

/** The job of each column. Choosing the layout may move columns between the lists. */
export interface Roles {
  ids: Column[];
  /** Together they give a row's time, as a date and a time of day do. */
  times: Column[];
  kinds: Column[];
  labels: Column[];
  values: Column[];
  /** Row numbers and further times: never samples, and not used. */
  indexes: Column[];
  /** Text with no known job. */
  texts: Column[];
}

/** Gives columns their jobs: first as the options say, then by their headers and contents. */
export function assignRoles(columns: readonly Column[], { options, label }: Reading): Roles {
  const taken = new Set<Column>();
  const claim = (given: string | readonly string[] | undefined, flag: string): Column[] => {
    const found = [given ?? []].flat().flatMap((name) => findColumns(columns, name, flag, label));
    for (const column of found) {
      if (taken.has(column)) throw new InputError(`${label}: ${column.title} is named twice. Drop it from ${flag}.`);
      taken.add(column);
    }
    return found;
  };
  claim(options.ignoreColumns, "--ignore-columns");
  const roles: Roles = {
    ids: claim(options.idColumn, "--id-column"),
    times: claim(options.timeColumn, "--time-column"),
    kinds: claim(options.kindColumn, "--kind-column"),
    labels: claim(options.labelColumns, "--label-columns"),
    values: claim(options.valueColumns, "--value-columns"),
    indexes: [],
    texts: [],
  };
  const free = columns.filter((column) => !taken.has(column));
  const hasId = roles.ids.length > 0 || free.some(({ role }) => role === "id" || role === "kind");
  const hasTime = roles.times.length > 0 || free.some(({ role, kind }) => role === "time" || kind === "time");
  const times: Column[] = [];
  for (const column of free) {
    const { role, kind } = column;
    const isNumeric = kind === "number" || kind === "missing";
    if (columns.length === 1) roles.values.push(column);
    else if (role === "time" || kind === "time") times.push(column);
    else if (role === "maybe-time" && options.timeColumn !== "none" && actsAsTime(column, hasId && !hasTime))
      times.push(column);
    else if (role === "index") (isNumeric ? roles.indexes : roles.texts).push(column);
    else if (role === "id" && !hasFractions(column)) (options.idColumn ? roles.indexes : roles.ids).push(column);
    else if (role === "kind" && !hasFractions(column) && !options.kindColumn) roles.kinds.push(column);
    else if (role === "label" && !hasFractions(column) && !options.labelColumns) roles.labels.push(column);
    else if (!isNumeric) roles.texts.push(column);
    else if (!options.valueColumns && (column.name !== "" || kind === "number" || column.index > 0))
      roles.values.push(column);
  }
  if (options.timeColumn === undefined) roles.times = chooseTimes(times);
  roles.indexes.push(...times.filter((column) => !roles.times.includes(column)));
  // In `item_id,timestamp,target` the target is the samples.
  if (roles.values.length === 0) {
    const fallback = [...roles.labels, ...roles.indexes].findLast(
      ({ kind, name }) => kind === "number" && /^(target|index)$/i.test(name),
    );
    if (fallback) move(fallback, roles, "values");
  }
  return roles;
}

export function move(column: Column, roles: Roles, to: keyof Roles): void {
  for (const role of Object.keys(roles) as (keyof Roles)[])
    roles[role] = roles[role].filter((other) => other !== column);
  roles[to].push(column);
}

export function hasFractions(column: Column): boolean {
  return column.kind === "number" && column.numbers.some((value) => Number.isFinite(value) && !Number.isInteger(value));
}

export function isTimeOfDay(column: Column): boolean {
  return column.kind === "time" && column.cells.every((cell) => datePart(String(cell)) === "");
}

/** `T` may be a temperature and `steps` a count, so such names need the numbers to agree. */
function actsAsTime(column: Column, longFormLacksTime: boolean): boolean {
  if (column.kind !== "number") return false;
  if (column.rises) return true;
  if (longFormLacksTime && /^(t|step|sample|frame|tick|period)$/.test(column.name)) return true;
  const numbers = column.numbers;
  const falls = numbers.filter((value, i) => value < numbers[i - 1]);
  const restartsAlike = falls.every((value) => value === numbers[0]) && falls.length <= numbers.length / 3;
  return restartsAlike && column.distinctCount > 2;
}

function chooseTimes(candidates: readonly Column[]): Column[] {
  const date = candidates.find((column) => column.kind === "time" && !isTimeOfDay(column));
  const clock = candidates.find(isTimeOfDay);
  const parts = candidates.filter(({ name }) => CALENDAR_PARTS.has(simplified(name)));
  if (date) {
    if (date.cells.some((cell) => datePart(String(cell)) !== cell)) return [date];
    return [date, ...(clock ? [clock] : parts.filter(({ name }) => /^(hour|minute|second)$/.test(simplified(name))))];
  }
  const whole = candidates.find((column) => column.role === "time" && !parts.includes(column));
  if (whole) return [whole];
  if (parts.length === 0) return candidates.slice(0, 1);
  // A month says all that its quarter does, and a day all that its week does.
  const has = (part: string): boolean => parts.some(({ name }) => simplified(name) === part);
  return parts.filter(
    ({ name }) => !(has("month") && (simplified(name) === "quarter" || (simplified(name) === "week" && has("day")))),
  );
}
