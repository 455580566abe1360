import { batchesOf } from "../batches.js";
import type { Transaction } from "../driver.js";
import { allocateIds } from "./allocate-ids.js";
import { insertRows } from "./insert-rows.js";

/** The tables that hold series or features, and their keywords. */
export const KEYWORD_TABLES = {
  ts: {
    items: "TimeSeries",
    itemId: "ts_id",
    keywords: "TimeSeriesKeywords",
    keywordId: "tskw_id",
    links: "TsKeywordsRelate",
  },
  ops: {
    items: "Operations",
    itemId: "op_id",
    keywords: "OperationKeywords",
    keywordId: "opkw_id",
    links: "OpKeywordsRelate",
  },
} as const;

export type ItemKind = keyof typeof KEYWORD_TABLES;

/** Links items to keywords that they do not have yet, making the new keywords and raising the counts. */
export async function linkKeywords(
  transaction: Transaction,
  kind: ItemKind,
  items: readonly { readonly id: number; readonly keywords: readonly string[] }[],
): Promise<void> {
  const { itemId, keywords: table, keywordId, links } = KEYWORD_TABLES[kind];
  const counts = new Map<string, number>();
  for (const { keywords } of items) for (const keyword of keywords) counts.set(keyword, (counts.get(keyword) ?? 0) + 1);

  const ids = new Map<string, number>();
  for (const batch of batchesOf([...counts.keys()], 1000)) {
    const known = await transaction.tuples<[string, number]>(
      `SELECT Keyword, ${keywordId} FROM ${table} WHERE Keyword IN (?)`,
      [batch],
    );
    for (const [keyword, id] of known) ids.set(keyword, id);
  }
  const fresh = [...counts.keys()].filter((keyword) => !ids.has(keyword));
  const freshIds = await allocateIds(
    transaction,
    keywordId,
    fresh.map(() => ({})),
  );
  for (const [i, keyword] of fresh.entries()) ids.set(keyword, freshIds[i]);

  const { onConflict, incoming } = transaction.dialect;
  const idOf = (keyword: string): number => ids.get(keyword) as number;
  await insertRows(
    transaction,
    table,
    [keywordId, "Keyword", "NumOccur"],
    [...counts].map(([keyword, count]) => [idOf(keyword), keyword, count]),
    {
      suffix: onConflict([keywordId], [`NumOccur = NumOccur + ${incoming("NumOccur")}`]),
    },
  );
  await insertRows(
    transaction,
    links,
    [itemId, keywordId],
    items.flatMap(({ id, keywords }) => keywords.map((keyword) => [id, idOf(keyword)])),
  );
}
