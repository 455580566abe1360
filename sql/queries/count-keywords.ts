import { batchesOf } from "../batches.js";
import type { Reader } from "../driver.js";
import { type ItemKind, KEYWORD_TABLES } from "./link-keywords.js";

/** How many items have each keyword, among some or among all. */
export async function countKeywords(
  reader: Reader,
  kind: ItemKind,
  itemIds?: readonly number[],
): Promise<Map<string, number>> {
  const { itemId, keywords, keywordId, links } = KEYWORD_TABLES[kind];
  if (itemIds === undefined)
    return new Map(await reader.tuples<[string, number]>(`SELECT Keyword, NumOccur FROM ${keywords}`));
  const counts = new Map<string, number>();
  for (const ids of batchesOf(itemIds, 5000)) {
    const rows = await reader.tuples<[string, number]>(
      `SELECT Keyword, COUNT(*) FROM ${links} JOIN ${keywords} USING (${keywordId}) WHERE ${itemId} IN (?) GROUP BY Keyword`,
      [ids],
    );
    for (const [keyword, count] of rows) counts.set(keyword, (counts.get(keyword) ?? 0) + count);
  }
  return counts;
}
