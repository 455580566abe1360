import type { Reader } from "../driver.js";
import { type ItemKind, KEYWORD_TABLES, linkKeywords } from "../queries/link-keywords.js";
import { unlinkKeywords } from "../queries/unlink-keywords.js";
import { splitKeywords } from "../text.js";
import type { Finding } from "./finding.js";

/** Compares the links of a batch of items with their Keywords column, which is the truth. */
export async function inspectKeywordLinks(reader: Reader, kind: ItemKind, ids: readonly number[]): Promise<Finding[]> {
  const { items, itemId, keywords: table, keywordId, links } = KEYWORD_TABLES[kind];
  const rows = await reader.tuples<[number, string]>(
    `SELECT ${itemId}, Keywords FROM ${items} WHERE ${itemId} IN (?)`,
    [ids],
  );
  const linked = new Map(ids.map((id) => [id, new Set<string>()]));
  const pairs = await reader.tuples<[number, string]>(
    `SELECT ${itemId}, Keyword FROM ${links} JOIN ${table} USING (${keywordId}) WHERE ${itemId} IN (?)`,
    [ids],
  );
  for (const [id, keyword] of pairs) linked.get(id)?.add(keyword);
  const wrong = rows
    .map(([id, text]) => ({ id, keywords: [...new Set(splitKeywords(text))].filter((keyword) => keyword !== "") }))
    .filter(({ id, keywords }) => {
      const has = linked.get(id);
      return has?.size !== keywords.length || keywords.some((keyword) => !has.has(keyword));
    });
  if (wrong.length === 0) return [];
  const wrongIds = wrong.map(({ id }) => id);
  return [
    {
      kind: "keyword-link",
      description: `rows of ${items} whose Keywords are not those in ${links}`,
      count: wrong.length,
      example: `${itemId} ${wrongIds[0]}`,
      async repair(transaction) {
        await unlinkKeywords(transaction, kind, wrongIds);
        await linkKeywords(transaction, kind, wrong);
      },
    },
  ];
}
