import type { DateOrder } from "../choices.js";

/** Whole seconds and their fraction are kept apart, since one number cannot hold a date to the nanosecond. */
export interface Instant {
  readonly seconds: number;
  readonly fraction: number;
}

const CLOCK =
  /(?:^|[T\s,_]+)(\d{1,3}):(\d\d)(?::(\d\d))?([.,]\d+)?\s?([ap]m)?\s?(?:Z|UTC|GMT|([-+])(\d\d):?(\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})(?:([-/.])(\d\d?)\2(\d\d?)|[-/M](\d\d?))$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const QUARTER = /^(\d{4})[- ]?Q([1-4])$/i;
const DAY_MONTH_YEAR = /^(?:[a-z]{3,9},? )?(?:(\d\d?)[-. ]+)?([a-z]{3,9})[-., ]+(\d{4}|\d\d)$/i;
const MONTH_DAY_YEAR = /^(?:[a-z]{3,9},? )?([a-z]{3,9})\.? (\d\d?),? (\d{4})$/i;
const MONTHS = "january february march april may june july august september october november december".split(" ");
const LONGEST_TIME = 60;

export function looksLikeTime(text: string): boolean {
  return (
    parseTime(text, "dmy") !== undefined || (YEAR_LAST.test(datePart(text)) && parseTime(text, "mdy") !== undefined)
  );
}

/** The text without its time of day: "" for a time of day alone. */
export function datePart(text: string): string {
  return text.length > LONGEST_TIME ? text : text.replace(CLOCK, "");
}

/** Whether the text is a date such as 01/02/2024, whose reading depends on the order of day and month. */
export function needsDateOrder(text: string): boolean {
  return YEAR_LAST.test(datePart(text));
}

/** A date, a time of day or both. Without a zone it is taken as UTC, so the machine's zone plays no part. */
export function parseTime(text: string, order: DateOrder): Instant | undefined {
  if (text.length > LONGEST_TIME) return undefined;
  const clock = CLOCK.exec(text);
  const day = clock?.index === 0 ? 0 : parseDate(clock ? text.slice(0, clock.index) : text, order);
  if (day === undefined) return undefined;
  if (!clock) return { seconds: day, fraction: 0 };
  const [, hour, minute, second, fraction, half, sign, zoneHour = 0, zoneMinute = 0] = clock;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const zone = (sign === "-" ? -1 : 1) * (Number(zoneHour) * 60 + Number(zoneMinute));
  return {
    seconds: day + (hours * 60 + Number(minute) - zone) * 60 + Number(second ?? 0),
    fraction: fraction ? Number(`.${fraction.slice(1)}`) : 0,
  };
}

function parseDate(text: string, order: DateOrder): number | undefined {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return secondsOf(iso[1], Number(iso[3] ?? iso[5]), iso[4]);
  const local = YEAR_LAST.exec(text);
  if (local) {
    const [day, month] = order === "dmy" || local[2] === "." ? [local[1], local[3]] : [local[3], local[1]];
    return secondsOf(local[4], Number(month), day);
  }
  const quarter = QUARTER.exec(text);
  if (quarter) return secondsOf(quarter[1], 3 * Number(quarter[2]) - 2);
  const american = MONTH_DAY_YEAR.exec(text);
  if (american) return secondsOf(american[3], monthNumber(american[1]), american[2]);
  const spelled = DAY_MONTH_YEAR.exec(text);
  // "Jan 05" may be a day or a year.
  if (!spelled || (!spelled[1] && spelled[3].length === 2)) return undefined;
  return secondsOf(spelled[3], monthNumber(spelled[2]), spelled[1]);
}

function monthNumber(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

function secondsOf(year: string, month: number, day = "1"): number | undefined {
  if (month < 1 || month > 12 || Number(day) < 1 || Number(day) > 31) return undefined;
  // POSIX's rule for years of two digits: 69 is 1969, and 68 is 2068.
  const century = year.length > 2 ? 0 : Number(year) >= 69 ? 1900 : 2000;
  return Date.UTC(century + Number(year), month - 1, Number(day)) / 1000;
}
