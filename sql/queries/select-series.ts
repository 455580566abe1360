import { numberFilter, parseRanges, type Selection } from "../../core/selection.js";
import type { Parameter, Reader } from "../driver.js";

const PAGE = 20_000;
const HIGHEST_ID = 2 ** 31 - 1;
const WITH_KEYWORD =
  "(SELECT ts_id FROM TsKeywordsRelate JOIN TimeSeriesKeywords USING (tskw_id) WHERE Keyword IN (?))";

/** The rising ids of the series that a selection means. */
export async function selectSeriesIds(reader: Reader, selection: Selection = {}): Promise<number[]> {
  const hasId = numberFilter(selection.ts, "--ts");
  const hasLength = numberFilter(selection.length, "--length");
  const ranges = parseRanges(selection.ts ?? "0-", "--ts");
  if (ranges.length === 0) return [];
  const conditions = ["ts_id BETWEEN ? AND ?"];
  const parameters: Parameter[] = [Math.min(HIGHEST_ID, ranges[ranges.length - 1][1])];
  for (const [test, keywords] of [
    ["IN", selection.tsKeywords],
    ["NOT IN", selection.notTsKeywords],
  ] as const) {
    if (keywords === undefined) continue;
    conditions.push(`ts_id ${test} ${WITH_KEYWORD}`);
    parameters.push(keywords);
  }
  const sql = `SELECT ts_id, Length FROM SeriesProgress WHERE ${conditions.join(" AND ")} ORDER BY ts_id LIMIT ${PAGE}`;
  const ids: number[] = [];
  for (let first = ranges[0][0]; ; ) {
    const page = await reader.tuples<[number, number]>(sql, [first, ...parameters]);
    for (const [id, length] of page) if (hasId(id) && hasLength(length)) ids.push(id);
    if (page.length < PAGE) return ids;
    first = page[PAGE - 1][0] + 1;
  }
}
