import { statSync } from "node:fs";
import { dirname } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import Libsql from "libsql";
import { InputError } from "../../core/errors.js";
import { type Dialect, type Driver, errorCode, type Fault, type Parameter, type Transaction } from "../driver.js";
import { type EmbeddedLocation, NoDatabaseError } from "../location.js";
import { type ColumnType, columnDefinitions, type Table } from "../table.js";

// One writer at a time holds the whole file, so rows need no locks.
const DIALECT: Dialect = {
  name: "embedded",
  forShare: "",
  forUpdate: "",
  byPrimaryKey: "",
  epochSeconds: "unixepoch()",
  onConflict: (key, assignments) => `ON CONFLICT (${key.join(", ")}) DO UPDATE SET ${assignments.join(", ")}`,
  incoming: (column) => `excluded.${column}`,
};

const TYPES: Readonly<Record<ColumnType, string>> = {
  integer: "INTEGER",
  bigint: "INTEGER",
  tinyint: "INTEGER",
  double: "REAL",
  datetime: "TEXT",
  hash: "TEXT",
  word: "TEXT",
  text: "TEXT",
};

const CACHED_STATEMENTS = 200;
const MILLISECONDS_BETWEEN_TURNS = 10;

export class EmbeddedDriver implements Driver {
  readonly dialect = DIALECT;
  private readonly connection: Libsql.Database;
  private readonly statements = new Map<string, Libsql.Statement>();
  private lastTransaction: Promise<unknown> = Promise.resolve();
  private lastTurn = 0;
  private writing = false;

  constructor(
    private readonly location: EmbeddedLocation,
    create: boolean,
  ) {
    const { path, label } = location;
    if (!statSync(dirname(path), { throwIfNoEntry: false })?.isDirectory()) {
      throw new InputError(`The folder of the database ${label} does not exist.`);
    }
    const found = statSync(path, { throwIfNoEntry: false });
    if (found === undefined && !create) {
      throw new NoDatabaseError(label);
    }
    if (found?.isFile() === false) throw new InputError(`${label} is not a file, so it cannot be a database.`);
    try {
      this.connection = new Libsql(path);
    } catch (error) {
      throw new InputError(`Cannot open the database ${label}. Check its permissions and its folder's.`, {
        cause: error,
      });
    }
  }

  async all<Row>(sql: string, parameters: readonly Parameter[] = []): Promise<Row[]> {
    await this.giveWay();
    return this.statement(sql).raw(false).all(bound(parameters)) as Row[];
  }

  async tuples<Row extends unknown[]>(sql: string, parameters: readonly Parameter[] = []): Promise<Row[]> {
    await this.giveWay();
    return this.statement(sql).raw(true).all(bound(parameters)) as Row[];
  }

  transaction<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    const result = this.lastTransaction.then(() => this.transact(work));
    this.lastTransaction = result.catch(() => undefined);
    return result;
  }

  changeSchema(work: (transaction: Transaction) => Promise<void>): Promise<void> {
    return this.transaction(work);
  }

  async createTable(transaction: Transaction, table: Table): Promise<void> {
    const { name, key, unique = [], indexed = [] } = table;
    const parts = [...columnDefinitions(table, (type) => TYPES[type]), `PRIMARY KEY (${key.join(", ")})`];
    await transaction.run(
      `CREATE TABLE IF NOT EXISTS ${name} (${parts.join(", ")})${key.length > 1 ? " WITHOUT ROWID" : ""}`,
    );
    for (const column of [...unique, ...indexed]) {
      const kind = unique.includes(column) ? "UNIQUE INDEX" : "INDEX";
      await transaction.run(`CREATE ${kind} IF NOT EXISTS ${name}_${column} ON ${name} (${column})`);
    }
  }

  async tableNames(): Promise<string[]> {
    try {
      const rows = await this.tuples<[string]>("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')");
      return rows.flat();
    } catch (error) {
      if (errorCode(error) !== "SQLITE_NOTADB") throw error;
      throw new InputError(`${this.location.label} is not a database, and was left as it is. Name another with --db.`);
    }
  }

  faultOf(error: unknown): Fault | undefined {
    return /^SQLITE_(BUSY|LOCKED|PROTOCOL)/.test(errorCode(error)) ? "contention" : undefined;
  }

  async close(): Promise<void> {
    await this.lastTransaction;
    if (!this.connection.open) return;
    try {
      // At rest the database is one file, which can be copied or read from a read-only disk.
      if (this.writing) this.connection.exec("PRAGMA wal_checkpoint(TRUNCATE); PRAGMA journal_mode = DELETE");
    } catch (error) {
      if (this.faultOf(error) === undefined) throw error;
    } finally {
      this.statements.clear();
      this.connection.close();
    }
  }

  private async transact<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    // Not before the first write, because the journal mode is kept in the file.
    if (!this.writing) this.connection.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL");
    this.writing = true;
    this.connection.exec("BEGIN IMMEDIATE");
    try {
      const result = await work({
        dialect: DIALECT,
        all: (sql, parameters) => this.all(sql, parameters),
        tuples: (sql, parameters) => this.tuples(sql, parameters),
        run: async (sql, parameters = []) => {
          await this.giveWay();
          return this.statement(sql).run(bound(parameters)).changes;
        },
      });
      this.connection.exec("COMMIT");
      return result;
    } finally {
      if (this.connection.inTransaction) this.connection.exec("ROLLBACK");
    }
  }

  private statement(sql: string): Libsql.Statement {
    const known = this.statements.get(sql);
    if (known !== undefined) return known;
    if (this.statements.size >= CACHED_STATEMENTS) this.statements.clear();
    const statement = this.connection.prepare(sql.replaceAll("IN (?)", "IN (SELECT value FROM json_each(?))"));
    this.statements.set(sql, statement);
    return statement;
  }

  /** Calls here are synchronous, but signals, timers, threads' messages and libsql's own clean-up need the event loop. */
  private async giveWay(): Promise<void> {
    if (performance.now() - this.lastTurn < MILLISECONDS_BETWEEN_TURNS) return;
    await nextTurn();
    this.lastTurn = performance.now();
  }
}

function bound(parameters: readonly Parameter[]): readonly Parameter[] {
  if (!parameters.some(Array.isArray)) return parameters;
  return parameters.map((parameter) => (Array.isArray(parameter) ? JSON.stringify(parameter) : parameter));
}
