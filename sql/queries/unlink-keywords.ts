import { batchesOf } from "../batches.js";
import type { Transaction } from "../driver.js";
import { type ItemKind, KEYWORD_TABLES } from "./link-keywords.js";

/** Takes keywords from items, all of them by default. Counts fall, and a keyword that nothing has is deleted. */
export async function unlinkKeywords(
  transaction: Transaction,
  kind: ItemKind,
  itemIds: readonly number[],
  keywords?: readonly string[],
): Promise<void> {
  const { itemId, keywords: table, keywordId, links } = KEYWORD_TABLES[kind];
  const named = keywords ? `AND ${keywordId} IN (SELECT ${keywordId} FROM ${table} WHERE Keyword IN (?))` : "";
  const chosen = `FROM ${links} WHERE ${itemId} IN (?) ${named}`;
  for (const ids of batchesOf(itemIds, 1000)) {
    const parameters = keywords ? [ids, keywords] : [ids];
    const losses = await transaction.tuples<[number, number]>(
      `SELECT ${keywordId}, COUNT(*) ${chosen} GROUP BY ${keywordId}`,
      parameters,
    );
    await transaction.run(`DELETE ${chosen}`, parameters);
    for (const loss of new Set(losses.map(([, count]) => count))) {
      const losers = losses.flatMap(([id, count]) => (count === loss ? id : []));
      await transaction.run(`UPDATE ${table} SET NumOccur = NumOccur - ? WHERE ${keywordId} IN (?)`, [loss, losers]);
      await transaction.run(`DELETE FROM ${table} WHERE ${keywordId} IN (?) AND NumOccur <= 0`, [losers]);
    }
  }
}
