import type { SeriesLabel } from "./dataset.js";

const MOST_CLASSES = 200;
/** Exact cover is hard in general, so the search stops after this many steps with the best that it has found. */
const SEARCH_STEPS = 20_000_000;

/**
 * The fewest keywords, at least two, of which every series has exactly one, in order of first appearance. Classes must
 * average two series or more. Of keywords that mark the same series, the first stands for all.
 */
export function fewestSplittingKeywords(
  series: readonly SeriesLabel[],
  isExcluded: (keyword: string) => boolean,
): string[] | undefined {
  const members = distinctKeywords(series, isExcluded);
  const sizeOf = (keyword: string): number => members.get(keyword)?.length ?? 0;
  const candidates = series.map(({ keywords }) =>
    keywords.filter((keyword) => members.has(keyword)).sort((a, b) => sizeOf(b) - sizeOf(a)),
  );
  if (candidates.some((keywords) => keywords.length === 0)) return undefined;

  const covered = new Uint8Array(series.length);
  const chosen: string[] = [];
  let best: string[] | undefined;
  let limit = Math.min(MOST_CLASSES, series.length >> 1);
  let steps = 0;
  const search = (from: number): void => {
    const first = covered.indexOf(0, from);
    if (first < 0) [best, limit] = [[...chosen], chosen.length - 1];
    for (const keyword of candidates[first] ?? []) {
      if (chosen.length >= limit || steps > SEARCH_STEPS) return;
      const rows = members.get(keyword) ?? [];
      steps += rows.length;
      if (rows.some((row) => covered[row] === 1)) continue;
      for (const row of rows) covered[row] = 1;
      chosen.push(keyword);
      search(first);
      chosen.pop();
      for (const row of rows) covered[row] = 0;
    }
  };
  if (series.length > 0) search(0);
  return best;
}

/** The rows of each keyword that some series lack, without synonyms. Excluding a keyword excludes its synonyms. */
function distinctKeywords(
  series: readonly SeriesLabel[],
  isExcluded: (keyword: string) => boolean,
): Map<string, number[]> {
  const members = new Map<string, number[]>();
  for (const [row, { keywords }] of series.entries()) {
    for (const keyword of new Set(keywords)) {
      if (members.get(keyword)?.push(row) === undefined) members.set(keyword, [row]);
    }
  }
  const seen = new Set([...members].filter(([keyword]) => isExcluded(keyword)).map(([, rows]) => rows.join()));
  for (const [keyword, rows] of members) {
    const key = rows.join();
    if (rows.length === series.length || seen.has(key)) members.delete(keyword);
    seen.add(key);
  }
  return members;
}
