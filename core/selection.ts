import { InputError } from "./errors.js";

/** Whole numbers from `first` to `last`, both included. */
export type Range = readonly [first: number, last: number];

/** Numbers as text, such as `1-5,9,20-`, or as a list. */
export type Numbers = string | readonly number[];

/** Which series and features a command works on. An item must meet every condition that is given. */
export interface Selection {
  /** Series ids. */
  readonly ts?: Numbers;
  /** Series with any of these keywords. */
  readonly tsKeywords?: readonly string[];
  /** Series with none of these keywords. */
  readonly notTsKeywords?: readonly string[];
  /** Series lengths, such as `100-2000`. */
  readonly length?: Numbers;
  /** Feature ids. */
  readonly ops?: Numbers;
  readonly opKeywords?: readonly string[];
  readonly notOpKeywords?: readonly string[];
  /** Feature names, in which `*` stands for any text and `?` for one character. */
  readonly features?: readonly string[];
  /** The features of a set, by name and in the set's order. */
  readonly set?: string;
}

export function selectsSeries({ ts, tsKeywords, notTsKeywords, length }: Selection): boolean {
  return [ts, tsKeywords, notTsKeywords, length].some((condition) => condition !== undefined);
}

export function selectsFeatures({ ops, opKeywords, notOpKeywords, features, set }: Selection): boolean {
  return [ops, opKeywords, notOpKeywords, features, set].some((condition) => condition !== undefined);
}

/** Sorted ranges that do not touch. `what` names the setting, for the error message. */
export function parseRanges(numbers: Numbers, what: string): Range[] {
  const parts = typeof numbers === "string" ? numbers.split(",") : numbers.map(String);
  const ranges = parts.map((part): Range => {
    const [, first, dash, last] = /^\s*(\d{1,15})\s*(?:(-)\s*(\d{0,15})\s*)?$/.exec(part) ?? [];
    const range = [Number(first), dash === undefined ? Number(first) : Number(last || Infinity)] as const;
    if (range[0] <= range[1]) return range;
    throw new InputError(`${what} takes whole numbers and rising ranges, as in 1-5,9,20-, but it has "${part}".`);
  });
  return merged(ranges);
}

/** The fewest ranges that hold exactly these numbers. */
export function toRanges(numbers: readonly number[]): Range[] {
  return merged(numbers.map((number) => [number, number]));
}

export function formatRanges(ranges: readonly Range[]): string {
  return ranges.map(([first, last]) => (first === last ? first : `${first}-${last < Infinity ? last : ""}`)).join(",");
}

/** Every number of bounded ranges. */
export function expandRanges(ranges: readonly Range[]): number[] {
  return ranges.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, i) => first + i));
}

/** Whether a number lies in sorted ranges. */
export function inRanges(ranges: readonly Range[], number: number): boolean {
  let low = 0;
  let high = ranges.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[middle][1] < number) low = middle + 1;
    else high = middle;
  }
  return low < ranges.length && ranges[low][0] <= number;
}

/** A test for one of a selection's lists of numbers; everything passes when there is none. */
export function numberFilter(numbers: Numbers | undefined, what: string): (number: number) => boolean {
  if (numbers === undefined) return () => true;
  const ranges = parseRanges(numbers, what);
  return (number) => inRanges(ranges, number);
}

interface Selectable {
  readonly id: number;
  readonly name: string;
  readonly keywords: readonly string[];
}

/** The features that meet a selection's conditions, but for `set`, which takes a library to resolve. */
export function filterFeatures<Feature extends Selectable>(all: readonly Feature[], selection: Selection): Feature[] {
  const { opKeywords, notOpKeywords = [], features } = selection;
  const hasId = numberFilter(selection.ops, "--ops");
  return all.filter(
    ({ id, name, keywords }) =>
      hasId(id) &&
      (opKeywords?.some((keyword) => keywords.includes(keyword)) ?? true) &&
      !notOpKeywords.some((keyword) => keywords.includes(keyword)) &&
      (features?.some((glob) => matchesGlob(glob, name)) ?? true),
  );
}

export function matchesGlob(glob: string, name: string): boolean {
  if (!/[*?]/.test(glob)) return glob === name;
  const pattern = [...glob];
  const text = [...name];
  let inPattern = 0;
  let inText = 0;
  // Only the last star ever needs to take more, so the time is bounded by the product of the lengths.
  let star = -1;
  let starEnd = 0;
  while (inText < text.length) {
    if (pattern[inPattern] === "*") {
      star = inPattern++;
      starEnd = inText;
    } else if (pattern[inPattern] === "?" || pattern[inPattern] === text[inText]) {
      inPattern++;
      inText++;
    } else if (star < 0) return false;
    else {
      inPattern = star + 1;
      inText = ++starEnd;
    }
  }
  return pattern.slice(inPattern).every((character) => character === "*");
}

function merged(ranges: Range[]): Range[] {
  const result: [number, number][] = [];
  for (const [first, last] of ranges.sort((a, b) => a[0] - b[0])) {
    const previous = result.at(-1);
    if (previous !== undefined && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else result.push([first, last]);
  }
  return result;
}
