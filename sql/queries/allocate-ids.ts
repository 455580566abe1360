import type { Transaction } from "../driver.js";

export const ID_NAMES = ["ts_id", "mop_id", "op_id", "tskw_id", "opkw_id"] as const;
export type IdName = (typeof ID_NAMES)[number];

/**
 * Gives each item an id, from a counter that only rises, so that none is ever reused. An item that brings its own id
 * keeps it, as in a work file.
 */
export async function allocateIds(
  transaction: Transaction,
  name: IdName,
  items: readonly { readonly id?: number }[],
): Promise<number[]> {
  if (items.length === 0) return [];
  const [[stored]] = await transaction.tuples<[number]>(
    `SELECT LastId FROM IdCounters WHERE IdName = ? ${transaction.dialect.forUpdate}`,
    [name],
  );
  let last = items.reduce((highest, { id = 0 }) => Math.max(highest, id), stored);
  const ids = items.map(({ id }) => id ?? ++last);
  await transaction.run("UPDATE IdCounters SET LastId = ? WHERE IdName = ?", [last, name]);
  return ids;
}
