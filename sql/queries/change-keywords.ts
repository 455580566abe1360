import { batchesOf } from "../batches.js";
import type { Transaction } from "../driver.js";
import { splitKeywords } from "../text.js";
import { type ItemKind, KEYWORD_TABLES, linkKeywords } from "./link-keywords.js";
import { unlinkKeywords } from "./unlink-keywords.js";

export interface KeywordChange {
  readonly add: readonly string[];
  readonly drop: readonly string[];
}

/** Counts the items that changed. Needs the series lock for series, and the catalogue lock for features. */
export async function changeKeywords(
  transaction: Transaction,
  kind: ItemKind,
  itemIds: readonly number[],
  { add, drop }: KeywordChange,
): Promise<number> {
  const { items, itemId } = KEYWORD_TABLES[kind];
  let changed = 0;
  for (const ids of batchesOf(itemIds, 1000)) {
    const rows = await transaction.tuples<[number, string]>(
      `SELECT ${itemId}, Keywords FROM ${items} WHERE ${itemId} IN (?)`,
      [ids],
    );
    const idsByText = new Map<string, number[]>();
    const gains = rows.map(([id, text]) => {
      const kept = splitKeywords(text).filter((keyword) => !drop.includes(keyword));
      const keywords = add.filter((keyword) => !kept.includes(keyword));
      const newText = [...kept, ...keywords].join(",");
      if (newText !== text) idsByText.set(newText, [...(idsByText.get(newText) ?? []), id]);
      return { id, keywords };
    });
    for (const [text, alike] of idsByText) {
      changed += await transaction.run(
        `UPDATE ${items} SET Keywords = ?, LastModified = CURRENT_TIMESTAMP WHERE ${itemId} IN (?)`,
        [text, alike],
      );
    }
    if (drop.length > 0) await unlinkKeywords(transaction, kind, ids, drop);
    await linkKeywords(transaction, kind, gains);
  }
  return changed;
}
