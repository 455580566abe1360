import { InputError, messageOf } from "../core/errors.js";
import { matchesGlob } from "../core/selection.js";
import type { SeriesLabel } from "./dataset.js";
import { quoted, someOf } from "./wording.js";

/** How `--group-by` tells which series come from one subject. */
export interface SubjectRule {
  isSubjectKeyword(keyword: string): boolean;
  subjectOf(series: SeriesLabel): string;
}

/** `/REGEX/` is matched to series' names. Anything else lists keywords, their beginnings or glob patterns. */
export function subjectRule(groupBy: string): SubjectRule {
  const [, expression] = /^\/(.+)\/$/s.exec(groupBy) ?? [];
  return expression === undefined ? byKeyword(groupBy) : byName(expression);
}

function byKeyword(groupBy: string): SubjectRule {
  const patterns = groupBy.split(",").map((pattern) => pattern.trim());
  if (patterns.includes("")) throw new InputError("--group-by has an empty entry. Give, for instance, subject.");
  const globs = patterns.map((pattern) => (/[*?]/.test(pattern) ? pattern : `${pattern}*`));
  const isSubjectKeyword = (keyword: string): boolean => globs.some((glob) => matchesGlob(glob, keyword));
  return {
    isSubjectKeyword,
    subjectOf({ name, keywords }) {
      const matches = keywords.filter(isSubjectKeyword);
      if (matches.length === 1) return matches[0];
      throw new InputError(
        `--group-by ${quoted(groupBy)} must match one keyword of every series, but it matches ` +
          `${matches.length === 0 ? "none" : someOf(matches)} of ${quoted(name)}. ` +
          "Give the beginning of the subjects' keywords, or a /regular expression/ for the series' names.",
      );
    },
  };
}

function byName(expression: string): SubjectRule {
  let pattern: RegExp;
  try {
    pattern = new RegExp(expression);
  } catch (error) {
    throw new InputError(`--group-by: ${messageOf(error)}.`);
  }
  return {
    isSubjectKeyword: () => false,
    subjectOf({ name }) {
      const match = pattern.exec(name);
      if (match) return match[1] ?? match[0];
      throw new InputError(`--group-by /${expression}/ must match every series' name, but it misses ${quoted(name)}.`);
    },
  };
}
