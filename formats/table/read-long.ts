import { InputError } from "../../core/errors.js";
import { attempt, checkSeriesCount, type Outcome, quoted, splitKeywords } from "../input/reading.js";
import { MAX_TEXT_LENGTH } from "../limits.js";
import type { Column } from "./columns.js";
import { Gatherer, repeatedTime, sortedByTime } from "./gatherer.js";
import { checkNotTotals, checkWidth, detached, keywordsIn, type Plan, placeOfRow } from "./plan.js";
import { type RowTime, rowTimeOf } from "./row-times.js";
import type { StoredSeries } from "./sample-store.js";
import type { Row } from "./table.js";

/** Joins the parts of a key. Unlike the slash in a name, it is in no id. */
const JOINT = "\0";

/** The rows that share an id and a kind form a group, which has a series for each column of values. */
interface Groups {
  readonly keys: string[];
  /** Comma-separated, which is lighter than an array for each of a million groups. */
  readonly labels: string[];
}

/** Long form: a sample a row, in any order. */
export async function* readLong(plan: Plan): AsyncGenerator<Outcome> {
  const { roles, reading } = plan;
  const channels = roles.values.length;
  const groups: Groups = { keys: [], labels: [] };
  const partsOf = (series: number): string[] => {
    const parts = groups.keys[Math.floor(series / channels)].split(JOINT);
    const { name, index } = roles.values[series % channels];
    return channels === 1 ? parts : [...parts, name || String(index + 1)];
  };
  const originOf = (series: number): string => `${reading.label}, series ${quoted(partsOf(series).join("/"))}`;
  const gatherer = new Gatherer(plan, originOf);
  try {
    await gather(plan, groups, gatherer);
    for (let series = 0; series < groups.keys.length * channels; series++) {
      const parts = partsOf(series);
      const origin = originOf(series);
      yield attempt(() => ({
        name: reading.scope + parts.join("/"),
        keywords: [...splitKeywords(groups.labels[Math.floor(series / channels)]), ...parts.slice(roles.ids.length)],
        values: gatherer.take(series, (stored) => arrange(stored, origin, plan)),
        origin,
      }));
    }
  } finally {
    gatherer.close();
  }
}

async function gather(plan: Plan, groups: Groups, gatherer: Gatherer): Promise<void> {
  const { table, roles, reading } = plan;
  const timeOf: RowTime =
    roles.times.length > 0 ? await rowTimeOf(table, roles.times, reading, false) : (row) => row.number;
  const groupOf = groupFinder(plan, groups);
  const channels = roles.values.length;
  let last: Row | undefined;
  for await (const rows of table.rows()) {
    for (const row of rows) {
      checkWidth(plan, row);
      const group = groupOf(row);
      const time = timeOf(row);
      const fault = Number.isFinite(time) ? recordLabel(row, group, groups, roles.labels) : timeFault(row, roles.times);
      for (let i = 0; i < channels; i++) {
        if (fault) gatherer.refuse(group * channels + i, row.number, fault);
        else gatherer.add(group * channels + i, time, row.cells[roles.values[i].index], row.number);
      }
      last = row;
    }
  }
  checkNotTotals(plan, last);
}

function groupFinder(plan: Plan, { keys, labels }: Groups): (row: Row) => number {
  const columns = [...plan.roles.ids, ...plan.roles.kinds];
  const numbers = new Map<string, number>();
  return (row) => {
    let key = String(row.cells[columns[0].index] ?? "");
    for (let i = 1; i < columns.length; i++) key += JOINT + (row.cells[columns[i].index] ?? "");
    const known = numbers.get(key);
    if (known !== undefined) return known;
    const blank = columns.find(({ index }) => (row.cells[index] ?? "") === "");
    if (blank || key.length > MAX_TEXT_LENGTH) {
      const problem = blank ? `has nothing in ${blank.title}` : `has an id of over ${MAX_TEXT_LENGTH} characters`;
      throw new InputError(
        `${placeOfRow(plan, row.number)} ${problem}, so it belongs to no series. Correct or remove it.`,
      );
    }
    checkSeriesCount(plan.reading.label, (keys.length + 1) * plan.roles.values.length);
    key = detached(key);
    labels.push("");
    numbers.set(key, keys.length);
    return keys.push(key) - 1;
  };
}

/** Keeps a group's label, and returns the fault if this row has another. */
function recordLabel(row: Row, group: number, { labels }: Groups, columns: readonly Column[]): string | undefined {
  if (columns.length === 0 || (columns.length === 1 && row.cells[columns[0].index] === labels[group])) return undefined;
  const label = keywordsIn(row, columns).join(",");
  if (labels[group] === "") labels[group] = detached(label);
  if (label === "" || label === labels[group]) return undefined;
  const { handle } = columns[0];
  return `the label changes from ${quoted(labels[group])} to ${quoted(label)}. Give --ignore-columns ${handle}, or --kind-column ${handle} for a series a label.`;
}

function timeFault(row: Row, columns: readonly Column[]): string {
  const text = columns.map(({ index }) => row.cells[index] ?? "").join(" ");
  return `${quoted(text)} is not a time. Correct it, or give --time-column none to keep the file's order.`;
}

function arrange(stored: StoredSeries, origin: string, { table }: Plan): StoredSeries {
  const sorted = sortedByTime(stored);
  const repeat = repeatedTime(sorted);
  if (!repeat) return sorted;
  throw new InputError(
    `${origin}: ${table.unit}s ${repeat} have the same time. Remove one, give --kind-column if they are different channels, or give --time-column none to keep the file's order.`,
  );
}
