import type { Transaction, Value } from "../driver.js";

const MOST_ROWS = { embedded: 256, mysql: 4096 };
/** Far below any server's max_allowed_packet; only a single larger row goes over it. */
const MOST_CHARACTERS = 500_000;

export interface InsertOptions {
  /** Also set LastModified. */
  readonly stamped?: boolean;
  /** Such as `dialect.onConflict(...)`. */
  readonly suffix?: string;
}

/** Inserts any number of rows, in as few statements as is safe. */
export async function insertRows(
  transaction: Transaction,
  table: string,
  columns: readonly string[],
  rows: readonly (readonly Value[])[],
  { stamped = false, suffix = "" }: InsertOptions = {},
): Promise<void> {
  const head = `INSERT INTO ${table} (${columns.join(", ")}${stamped ? ", LastModified" : ""}) VALUES `;
  const placeholders = `(${columns.map(() => "?").join(",")}${stamped ? ",CURRENT_TIMESTAMP" : ""})`;
  const statements = new Map<number, string>();
  for (let start = 0; start < rows.length; ) {
    let count = rowsThatFit(rows, start, MOST_ROWS[transaction.dialect.name]);
    // A power of two, so that a few prepared statements serve every insert.
    if (transaction.dialect.name === "embedded") count = 1 << (31 - Math.clz32(count));
    const parameters: Value[] = [];
    for (const end = start + count; start < end; start++) for (const value of rows[start]) parameters.push(value);
    const sql = statements.get(count) ?? `${head}${new Array(count).fill(placeholders).join(",")} ${suffix}`;
    statements.set(count, sql);
    await transaction.run(sql, parameters);
  }
}

/** Inserts rows, or replaces the other columns of those whose key exists. The key is the first `keyLength` columns. */
export function upsertRows(
  transaction: Transaction,
  table: string,
  columns: readonly string[],
  rows: readonly (readonly Value[])[],
  { keyLength = 1, stamped = false }: { readonly keyLength?: number; readonly stamped?: boolean } = {},
): Promise<void> {
  const { onConflict, incoming } = transaction.dialect;
  const replaced = [...columns.slice(keyLength), ...(stamped ? ["LastModified"] : [])];
  const suffix = onConflict(
    columns.slice(0, keyLength),
    replaced.map((column) => `${column} = ${incoming(column)}`),
  );
  return insertRows(transaction, table, columns, rows, { stamped, suffix });
}

function rowsThatFit(rows: readonly (readonly Value[])[], start: number, most: number): number {
  let characters = 0;
  for (let count = 0; ; count++) {
    if (count === most || start + count === rows.length) return count;
    for (const value of rows[start + count]) characters += typeof value === "string" ? value.length : 12;
    if (characters > MOST_CHARACTERS) return Math.max(1, count);
  }
}
