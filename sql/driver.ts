import type { Table } from "./table.js";

export type Value = string | number | null;

/** A list stands only in `IN (?)`, and may be empty. */
export type Parameter = Value | readonly number[] | readonly string[];

/** What differs between the two stores' SQL. */
export interface Dialect {
  readonly name: "mysql" | "embedded";
  /** Ends a SELECT that takes a shared lock, and one that takes an exclusive lock. */
  readonly forShare: string;
  readonly forUpdate: string;
  /** Follows a table's name, so that a locking read touches only the rows that it names. */
  readonly byPrimaryKey: string;
  /** The database's clock, in seconds. */
  readonly epochSeconds: string;
  /** Ends an INSERT that updates the row with the same key. `assignments` may use `incoming`. */
  onConflict(key: readonly string[], assignments: readonly string[]): string;
  /** The value that a conflicting INSERT brought for a column. */
  incoming(column: string): string;
}

/** A database or a transaction. Doubles are read and written bit for bit. */
export interface Reader {
  readonly dialect: Dialect;
  /** Rows as objects. */
  all<Row>(sql: string, parameters?: readonly Parameter[]): Promise<Row[]>;
  /** Rows as arrays, for bulk reads. */
  tuples<Row extends unknown[]>(sql: string, parameters?: readonly Parameter[]): Promise<Row[]>;
}

export interface Transaction extends Reader {
  /** Runs a statement and gives the number of rows that it matched. */
  run(sql: string, parameters?: readonly Parameter[]): Promise<number>;
}

/** A failure that goes away by itself: a lock that another holds, or a server that cannot be reached. */
export type Fault = "contention" | "connection";

/** One store's connections. `Database` adds the retries. */
export interface Driver extends Reader {
  transaction<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result>;
  /** Runs `work` while no other process changes the schema. */
  changeSchema(work: (transaction: Transaction) => Promise<void>): Promise<void>;
  /** Does nothing if the table exists. */
  createTable(transaction: Transaction, table: Table): Promise<void>;
  tableNames(): Promise<string[]>;
  faultOf(error: unknown): Fault | undefined;
  close(): Promise<void>;
}

export function errorCode(error: unknown): string {
  return typeof error === "object" && error !== null && "code" in error ? String(error.code) : "";
}
