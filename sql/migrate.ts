import { InputError } from "../core/errors.js";
import type { Database } from "./database.js";
import type { Driver, Reader, Transaction } from "./driver.js";
import { NoDatabaseError } from "./location.js";
import { tables } from "./migrations/001-tables.js";
import { ID_NAMES } from "./queries/allocate-ids.js";
import { insertRows } from "./queries/insert-rows.js";
import type { Table } from "./table.js";
import { randomToken } from "./text.js";

/** One row, made before any migration. Every release reads SchemaVersion here before it touches anything else. */
const HEADER: Table = {
  name: "Seriesmill",
  columns: { id: "integer", SchemaVersion: "integer", Identity: "hash", SourceIdentity: "hash?", Revision: "hash" },
  key: ["id"],
};

/** MySQL commits each change of a table by itself, so a migration must be safe to run again after an interruption. */
const MIGRATIONS: readonly ((transaction: Transaction, driver: Driver) => Promise<void>)[] = [
  async (transaction, driver) => {
    for (const table of tables) await driver.createTable(transaction, table);
    const keep = transaction.dialect.onConflict(["IdName"], ["LastId = LastId"]);
    await insertRows(
      transaction,
      "IdCounters",
      ["IdName", "LastId"],
      ID_NAMES.map((name) => [name, 0]),
      { suffix: keep },
    );
  },
];

export const SCHEMA_VERSION = MIGRATIONS.length;

export type DatabaseKind = "empty" | "seriesmill" | "hctsa" | "foreign";

/** Who made a database, judged by its tables alone. */
export async function kindOfDatabase(database: Database): Promise<DatabaseKind> {
  const names = (await database.retrying(() => database.driver.tableNames())).map((name) => name.toLowerCase());
  if (names.includes("seriesmill")) return "seriesmill";
  if (["timeseries", "operations", "masteroperations"].every((name) => names.includes(name))) return "hctsa";
  return names.length === 0 ? "empty" : "foreign";
}

/** Brings a database up to this release's schema. One that is newer or not ours is refused before any write. */
export async function migrate(database: Database, create: boolean): Promise<void> {
  const { driver, location } = database;
  const kind = await kindOfDatabase(database);
  if (kind === "hctsa") {
    throw new InputError(
      `${location.label} was made by hctsa, and was left as it is. ` +
        `Copy it into a new database with "seriesmill import-hctsa ${location.label} --db NEW".`,
    );
  }
  if (kind === "foreign") {
    throw new InputError(
      `${location.label} holds another program's tables, and was left as it is. Name a new database with --db.`,
    );
  }
  const version = kind === "empty" ? 0 : await schemaVersion(database, location.label);
  if (version === SCHEMA_VERSION) return;
  if (version === 0 && !create) throw new NoDatabaseError(location.label);
  await database.retrying(() => driver.changeSchema((transaction) => applyMigrations(transaction, database)));
}

async function applyMigrations(transaction: Transaction, { driver, location }: Database): Promise<void> {
  await driver.createTable(transaction, HEADER);
  await insertRows(
    transaction,
    "Seriesmill",
    ["id", "SchemaVersion", "Identity", "Revision"],
    [[1, 0, randomToken(), randomToken()]],
    {
      suffix: transaction.dialect.onConflict(["id"], ["id = id"]),
    },
  );
  for (let version = await schemaVersion(transaction, location.label); version < SCHEMA_VERSION; version++) {
    await MIGRATIONS[version](transaction, driver);
    await transaction.run("UPDATE Seriesmill SET SchemaVersion = ?", [version + 1]);
  }
}

async function schemaVersion(reader: Reader, label: string): Promise<number> {
  const [[version] = [0]] = await reader.tuples<[number]>("SELECT SchemaVersion FROM Seriesmill");
  checkSchemaVersion(version, label);
  return version;
}

export function checkSchemaVersion(version: number, label: string): void {
  if (version <= SCHEMA_VERSION) return;
  throw new InputError(
    `${label} has schema version ${version}, and this seriesmill knows only up to ${SCHEMA_VERSION}. ` +
      "It was left as it is: upgrade seriesmill.",
  );
}
