import { InputError } from "../core/errors.js";
import { didYouMean } from "../core/nearest-name.js";
import type { SeriesLabel } from "./dataset.js";
import { fewestSplittingKeywords } from "./keyword-split.js";
import { quoted, seriesCount, someOf } from "./wording.js";

export interface Classes {
  /** Keywords. */
  readonly names: readonly string[];
  /** The series that have one of them. */
  readonly members: readonly SeriesLabel[];
  readonly warnings: readonly string[];
}

/** The classes that the user named. Series in none of them are left out; a series in two is an error. */
export function namedClasses(series: readonly SeriesLabel[], names: readonly string[]): Classes {
  if (names.length < 2 || new Set(names).size < names.length) {
    throw new InputError(`--classes needs two or more different keywords, but it has ${someOf(names, 10) || "none"}.`);
  }
  const known = new Set(series.flatMap(({ keywords }) => keywords));
  const unknown = names.find((name) => !known.has(name));
  if (unknown !== undefined) {
    throw new InputError(
      `--classes: no selected series has the keyword ${quoted(unknown)}.${didYouMean(unknown, known)}`,
    );
  }
  const classesOf = ({ keywords }: SeriesLabel): string[] => names.filter((name) => keywords.includes(name));
  const ambiguous = series.filter((one) => classesOf(one).length > 1);
  if (ambiguous.length > 0) {
    throw new InputError(
      `A series can be in one class only, but ${quoted(ambiguous[0].name)} is in ${someOf(classesOf(ambiguous[0]))} ` +
        `(${seriesCount(ambiguous.length)} in all). Choose other --classes, or leave them out with a selection.`,
    );
  }
  const outside = series.filter((one) => classesOf(one).length === 0).map(({ name }) => name);
  return {
    names,
    members: series.filter((one) => classesOf(one).length === 1),
    warnings:
      outside.length === 0
        ? []
        : [`Left out ${seriesCount(outside.length)} in none of the classes: ${someOf(outside)}.`],
  };
}

/** The fewest keywords that split the series exactly; otherwise, a sentence on why there are no classes. */
export function foundClasses(
  series: readonly SeriesLabel[],
  isSubjectKeyword: (keyword: string) => boolean,
): Classes | string {
  const names = fewestSplittingKeywords(series, isSubjectKeyword);
  if (names === undefined) {
    const keywords = [...new Set(series.flatMap((one) => one.keywords))];
    return keywords.length === 0
      ? 'The series have no keywords to form classes. Add some with "seriesmill keywords ts".'
      : `No keywords split the series exactly. Name the classes with --classes; there are ${someOf(keywords, 8)}.`;
  }
  const others = fewestSplittingKeywords(series, (keyword) => isSubjectKeyword(keyword) || names.includes(keyword));
  if (others === undefined) return { names, members: series, warnings: [] };
  if (others.length === names.length) {
    return `The series are split by ${someOf(names, 5)} and also by ${someOf(others, 5)}. Choose with --classes.`;
  }
  const warning =
    `The classes are ${someOf(names, 5)}, but ${someOf(others)} also split the series. ` +
    "If those are the classes, give --classes; if they are subjects, give --group-by.";
  return { names, members: series, warnings: [warning] };
}
