import { datePart, needsDateOrder, parseTime } from "./time-text.js";

/** What a column's header says about its job. */
export type NamedRole = "time" | "maybe-time" | "index" | "id" | "kind" | "label" | "value";

const UNIT = "(s|secs?|seconds?|ms|msec|us|ns|min|minutes?|h|hours?|days?|utc|gmt|local|idx|index|id|step|point|stamp)";
const PATTERNS: readonly (readonly [NamedRole, RegExp])[] = [
  ["time", new RegExp(`^(elapsed|unix|utc|local)?(times?|timestamps?|dates?|datetime)${UNIT}?$`)],
  ["time", /^(ds|zeit|datum|temps|tiempo|fecha|tijd|czas|время|дата|时间|日期|時間|日付|sort)$/],
  ["time", /^(year|quarter|month|week|day|hour|minute|second)$/],
  ["index", /^(|index|idx|row|rowid|rownames?|rownumber|unnamed0|level0|indexlevel\d)$/],
  ["id", /^(id|name|key|file|filename|series|subject|participant|patient|trial|recording|ticker|symbol)$/],
  ["id", /^(unique|item|ts|series|timeseries|subject|participant|patient|user|trial|sensor|device|station)(id|name)$/],
  ["kind", /^(kind|channel|variable|metric|measure|dimension)$/],
  ["label", /^(labels?|class|classlabel|keywords?|tags?|group|category|condition|target)$/],
  ["value", /^(values?|val|y|x|data|v1|0)$/],
  [
    "maybe-time",
    new RegExp(`^(t|t${UNIT}|elapsed${UNIT}?|steps?|samples?|frames?|epoch|ticks?|period|ms|secs?|seconds)$`),
  ],
  ["maybe-time", /^(sample|frame)(no|nr|number|index|idx)$|.(time|timestamp|date)$|^(time|date)./],
];

/** Seconds in each part of a calendar, rounded up so that sums keep their order. */
export const CALENDAR_PARTS: ReadonlyMap<string, number> = new Map([
  ["year", 372 * 86_400],
  ["quarter", 0.25 * 372 * 86_400],
  ["month", 31 * 86_400],
  ["week", 7 * 86_400],
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
  ["second", 1],
]);

/** A header without its case, punctuation and bracketed unit: `Time (s)` is `time`. */
export function simplified(name: string): string {
  return name
    .slice(0, 100)
    .toLowerCase()
    .replace(/(?<=.)[([].*/, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

export function roleOfName(name: string): NamedRole | undefined {
  const simple = simplified(name);
  if (simple === "" && !/^#?$/.test(name)) return undefined;
  return PATTERNS.find(([, pattern]) => pattern.test(simple))?.[0] ?? (/[_ .]id$/i.test(name) ? "id" : undefined);
}

/** The time that a header such as t12, 2001 or 2024-01-31 gives its column; NaN if it gives none that can be sorted. */
export function timeInHeader(name: string): number {
  const numbered = /^(?:t|time|day|d|week|month|step|frame)[_. ]?(\d+)$|^X?((?:19|20)\d\d)$/i.exec(name);
  if (numbered) return Number(numbered[1] ?? numbered[2]);
  const instant = needsDateOrder(name) || datePart(name) === "" ? undefined : parseTime(name, "dmy");
  return instant ? instant.seconds + instant.fraction : NaN;
}
