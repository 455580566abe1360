import mysql, { type ResultSetHeader } from "mysql2/promise";
import { type Dialect, type Driver, errorCode, type Fault, type Parameter, type Transaction } from "../driver.js";
import type { MysqlLocation } from "../location.js";
import { type ColumnType, columnDefinitions, MAX_WORD_LENGTH, type Table } from "../table.js";
import { type Link, MysqlConnections } from "./mysql-connections.js";

// Each of these spellings is one that both MySQL 8 and MariaDB accept.
const DIALECT: Dialect = {
  name: "mysql",
  forShare: "LOCK IN SHARE MODE",
  forUpdate: "FOR UPDATE",
  byPrimaryKey: "FORCE INDEX (PRIMARY)",
  epochSeconds: "UNIX_TIMESTAMP()",
  onConflict: (_, assignments) => `ON DUPLICATE KEY UPDATE ${assignments.join(", ")}`,
  incoming: (column) => `VALUES(${column})`,
};

const TYPES: Readonly<Record<ColumnType, string>> = {
  integer: "INT",
  bigint: "BIGINT",
  tinyint: "TINYINT",
  double: "DOUBLE",
  datetime: "DATETIME",
  hash: "CHAR(32) CHARACTER SET ascii COLLATE ascii_bin",
  word: `VARCHAR(${MAX_WORD_LENGTH})`,
  text: "MEDIUMTEXT",
};

/** MySQL's and MariaDB's names for comparing by code point. Their shared `utf8mb4_bin` ignores trailing spaces. */
const EXACT_COLLATIONS = ["utf8mb4_0900_bin", "utf8mb4_nopad_bin"];

const CONTENTION = /^ER_(LOCK_DEADLOCK|LOCK_WAIT_TIMEOUT|CHECKREAD|NEED_REPREPARE|QUERY_INTERRUPTED)$/;
const UNREACHABLE =
  /^(ECONN\w+|EPIPE|ETIMEDOUT|E(HOST|NET)\w+|ENOTFOUND|EAI_AGAIN|PROTOCOL_(CONNECTION_LOST|SEQUENCE_TIMEOUT)|ER_(SERVER_SHUTDOWN|CON_COUNT_ERROR|TOO_MANY_USER_CONNECTIONS|CLIENT_INTERACTION_TIMEOUT|NET_(READ|WRITE)_\w+))$/;
/** MariaDB's ER_CONNECTION_KILLED, which mysql2 knows by another name. */
const CONNECTION_KILLED = 1927;

/** A worker's statements are all short, so one that takes this long has lost its server. */
const WORKER_STATEMENT_MILLISECONDS = 120_000;

export class MysqlDriver implements Driver {
  readonly dialect = DIALECT;
  private readonly connections: MysqlConnections;

  constructor(
    private readonly location: MysqlLocation,
    private readonly options: { readonly create: boolean; readonly patient: boolean },
  ) {
    this.connections = new MysqlConnections(location, options);
  }

  all<Row>(sql: string, parameters?: readonly Parameter[]): Promise<Row[]> {
    return this.connections.use((link) => this.statementsOn(link).all<Row>(sql, parameters));
  }

  tuples<Row extends unknown[]>(sql: string, parameters?: readonly Parameter[]): Promise<Row[]> {
    return this.connections.use((link) => this.statementsOn(link).tuples<Row>(sql, parameters));
  }

  transaction<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    return this.connections.use(async (link) => {
      const transaction = this.statementsOn(link);
      await transaction.run("START TRANSACTION");
      try {
        const result = await work(transaction);
        await transaction.run("COMMIT");
        return result;
      } catch (error) {
        if (!link.broken) await transaction.run("ROLLBACK").catch(() => Object.assign(link, { broken: true }));
        throw error;
      }
    });
  }

  changeSchema(work: (transaction: Transaction) => Promise<void>): Promise<void> {
    return this.connections.use(async (link) => {
      const statements = this.statementsOn(link);
      const lock = `seriesmill ${this.location.database}`.slice(0, 64);
      // Dropping the connection afterwards frees the lock, whatever happens.
      try {
        while ((await statements.tuples<[number]>("SELECT GET_LOCK(?, 10)", [lock]))[0][0] !== 1);
        await work(statements);
      } finally {
        await link.connection.end().catch(() => undefined);
        link.broken = true;
      }
    });
  }

  async createTable(transaction: Transaction, table: Table): Promise<void> {
    const [[collation] = ["utf8mb4_bin"]] = await transaction.tuples<[string]>(
      "SELECT COLLATION_NAME FROM information_schema.COLLATIONS WHERE COLLATION_NAME IN (?)",
      [EXACT_COLLATIONS],
    );
    const { name, columns, key, unique = [], indexed = [] } = table;
    const parts = [
      ...columnDefinitions(table, (type) => TYPES[type]),
      `PRIMARY KEY (${key.join(", ")})`,
      ...unique.map((column) => `UNIQUE KEY (${column})`),
      ...indexed.map((column) => `KEY (${column}${columns[column] === "text" ? `(${MAX_WORD_LENGTH})` : ""})`),
    ];
    // REDUNDANT keeps room for a NULL number, so filling it splits no page.
    const rowFormat = table.filledInPlace ? "REDUNDANT" : "DYNAMIC";
    await transaction.run(
      `CREATE TABLE IF NOT EXISTS ${name} (${parts.join(", ")})
       ENGINE = InnoDB ROW_FORMAT = ${rowFormat} DEFAULT CHARACTER SET utf8mb4 COLLATE ${collation}`,
    );
  }

  async tableNames(): Promise<string[]> {
    const sql = "SELECT TABLE_NAME FROM information_schema.TABLES WHERE TABLE_SCHEMA = DATABASE()";
    return (await this.tuples<[string]>(sql)).map(([name]) => String(name));
  }

  faultOf(error: unknown): Fault | undefined {
    if (!(error instanceof Error) || error.name === "InputError") return undefined;
    const code = errorCode(error);
    if (CONTENTION.test(code)) return "contention";
    const { errno, fatal, syscall } = error as { errno?: number; fatal?: boolean; syscall?: string };
    if (errno === CONNECTION_KILLED || (fatal && (syscall !== undefined || code === ""))) return "connection";
    return UNREACHABLE.test(code) || /connection is in closed state|disconnected before secure/.test(error.message)
      ? "connection"
      : undefined;
  }

  close(): Promise<void> {
    return this.connections.close();
  }

  private statementsOn(link: Link): Transaction {
    const { connection, socket } = link;
    const guarded = async <Result>(send: () => Promise<Result>): Promise<Result> => {
      const timedOut = (): unknown => socket.destroy(Object.assign(new Error("no answer"), { code: "ETIMEDOUT" }));
      const timer = this.options.patient ? setTimeout(timedOut, WORKER_STATEMENT_MILLISECONDS) : undefined;
      try {
        return await send();
      } catch (error) {
        if (this.faultOf(error) === "connection") link.broken = true;
        throw error;
      } finally {
        clearTimeout(timer);
      }
    };
    // Reads use the binary protocol, which carries a double's own bits.
    const select = <Row>(
      sql: string,
      parameters: readonly Parameter[] | undefined,
      rowsAsArray: boolean,
    ): Promise<Row[]> =>
      guarded(async () => {
        const query = { sql: filledIn(sql, parameters), rowsAsArray };
        try {
          return (await connection.execute(query))[0] as Row[];
        } finally {
          connection.unprepare(query);
        }
      });
    return {
      dialect: DIALECT,
      all: (sql, parameters) => select(sql, parameters, false),
      tuples: (sql, parameters) => select(sql, parameters, true),
      run: (sql, parameters) =>
        guarded(async () => (await connection.query<ResultSetHeader>(filledIn(sql, parameters)))[0].affectedRows),
    };
  }
}

function filledIn(sql: string, parameters: readonly Parameter[] = []): string {
  if (parameters.length === 0) return sql;
  let next = 0;
  return sql.replaceAll("?", () => literal(parameters[next++]));
}

function literal(parameter: Parameter): string {
  if (typeof parameter === "number") return String(parameter);
  if (typeof parameter === "string" || parameter === null) return mysql.escape(parameter);
  return parameter.length === 0 ? "SELECT NULL FROM DUAL WHERE FALSE" : parameter.map(literal).join(",");
}
