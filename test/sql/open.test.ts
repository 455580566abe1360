import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, it } from "node:test";
import { parseLocation } from "../../sql/location.js";
import { connectDatabase, openDatabase } from "../../sql/open.js";
import { scratchFolder } from "../support/cli.js";
import { freePort } from "../support/servers.js";
import { onBothStores, query, usingDatabase } from "../support/stores.js";

const open = async (db: string, create = true) => (await openDatabase(parseLocation(db), { create })).close();

/** Runs statements without seriesmill's checks, and gives the names of the tables. */
async function raw(db: string, ...statements: string[]) {
  const database = await connectDatabase(parseLocation(db), { create: true });
  try {
    for (const sql of statements) await database.transaction((tx) => tx.run(sql));
    return (await database.driver.tableNames()).sort();
  } finally {
    await database.close();
  }
}

onBothStores("opening a database", (store) => {
  async function assertRefusedUntouched(db: string, message: RegExp) {
    const snapshot = () => (store.kind === "embedded" ? readFileSync(db) : raw(db));
    const before = await snapshot();
    await assert.rejects(open(db), { name: "InputError", message });
    assert.deepEqual(await snapshot(), before);
  }

  it("says how to make one that is missing, and does not make it", async () => {
    const db = store.newDatabase();
    await assert.rejects(open(db, false), /seriesmill init/);
    assert.ok(!existsSync(db));
  });

  it("refuses a newer one", async () => {
    const db = store.newDatabase();
    await open(db);
    await raw(db, "UPDATE Seriesmill SET SchemaVersion = 99", "DROP TABLE Workers");
    await assertRefusedUntouched(db, /schema version 99.*upgrade/);
  });

  it("refuses another program's", async () => {
    const db = store.newDatabase();
    await raw(db, "CREATE TABLE invoices (id INT)");
    await assertRefusedUntouched(db, /another program's tables/);
  });

  it("points from one that hctsa made to import-hctsa", async () => {
    const db = store.newDatabase();
    await raw(
      db,
      ...["TimeSeries", "Operations", "MasterOperations", "Results"].map((name) => `CREATE TABLE ${name} (id INT)`),
    );
    await assertRefusedUntouched(db, /made by hctsa.*import-hctsa/);
  });

  it("finishes a migration that was interrupted", async () => {
    const db = store.newDatabase();
    await open(db);
    const tables = await raw(db);
    await raw(db, "UPDATE Seriesmill SET SchemaVersion = 0", "DROP TABLE Workers");
    await open(db);
    assert.deepEqual(await raw(db), tables);
    assert.deepEqual(await query(db, "SELECT SchemaVersion FROM Seriesmill"), [[1]]);
  });

  if (store.kind === "embedded") {
    it("leaves one file at rest", async () => {
      const db = store.newDatabase();
      await usingDatabase(db, (database) => database.transaction((tx) => tx.run("UPDATE IdCounters SET LastId = 5")));
      assert.deepEqual(readdirSync(dirname(db)), ["test.db"]);
    });

    it("refuses a file that is no database", async () => {
      const db = store.newDatabase();
      writeFileSync(db, "ts_id,name\n".repeat(100));
      await assertRefusedUntouched(db, /is not a database/);
    });
  } else {
    it("fails at once, without the password, when the login is refused or nothing listens", async () => {
      const secretless = (pattern) => (error) => pattern.test(error.message) && !error.message.includes("hunter2");
      await assert.rejects(open(store.newDatabase().replace("root", "root:hunter2")), secretless(/refused the login/));
      await assert.rejects(
        open(`mysql://me:hunter2@127.0.0.1:${await freePort()}/x`),
        secretless(/Cannot reach the database/),
      );
    });
  }
});

describe("--db", () => {
  const settings = (text: string) => {
    const path = join(scratchFolder(), "sql_settings.conf");
    writeFileSync(path, text);
    return path;
  };

  it("reads a URL", () => {
    const { label, ...rest } = parseLocation("mysql://m%40e:p%2F%23@[::1]:3307/my%20db");
    assert.deepEqual(rest, {
      kind: "mysql",
      host: "::1",
      port: 3307,
      user: "m@e",
      password: "p/#",
      database: "my db",
      tls: undefined,
    });
    assert.equal(label, "mysql://m@e@[::1]:3307/my db");
  });

  it("reads the one active line of sql_settings.conf", () => {
    const location = parseLocation(settings("\uFEFF%old,a,b,c\r\n\r\nlocalhost,eeg,me,pw,1234\r\n"));
    assert.deepEqual(location, {
      kind: "mysql",
      host: "localhost",
      port: 1234,
      database: "eeg",
      user: "me",
      password: "pw",
      label: "mysql://me@localhost:1234/eeg",
    });
    assert.throws(() => parseLocation(settings("a,b,c,d\ne,f,g,h")), /2 active lines/);
  });

  it("takes the password from a file that the environment names", (t) => {
    process.env.SERIESMILL_DB_PASSWORD_FILE = settings("from file\n");
    t.after(() => delete process.env.SERIESMILL_DB_PASSWORD_FILE);
    assert.equal(parseLocation("mysql://me@localhost/x").password, "from file");
  });

  it("refuses what is malformed without quoting it", () => {
    const texts = [
      "mysql://me:hunter2/x@localhost/db",
      "mysql://me:12#hunter2@localhost/db",
      "mysql://me:hunter2@localhost",
      "postgres://me:hunter2@localhost/db",
      "me:hunter2@localhost/db",
      "mysql://localhost/db?password=hunter2",
      settings("localhost,db,me,hunter2,x"),
    ];
    for (const text of texts)
      assert.throws(
        () => parseLocation(text),
        (error) => error.name === "InputError" && !error.message.includes("hunter2"),
        text,
      );
  });
});
