import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, describe } from "node:test";
import { NULL_QUALITY } from "../../core/matrix.js";
import { CellState, CellStates, qualityOfState } from "../../sql/cell-states.js";
import type { Database } from "../../sql/database.js";
import { parseLocation } from "../../sql/location.js";
import { openDatabase } from "../../sql/open.js";
import { scratchFolder } from "./cli.js";
import { type MariaDb, needs, startMariaDb } from "./servers.js";

export interface Store {
  readonly kind: "embedded" | "mysql";
  /** The --db of a database that does not exist yet. */
  newDatabase(): string;
  /** The server, inside a test on MariaDB. */
  readonly server?: MariaDb;
}

/** Declares the same tests on the embedded store and on MariaDB. Each call starts a server, so call it once a file. */
export function onBothStores(title: string, declare: (store: Store) => void) {
  describe(`${title} (embedded)`, () =>
    declare({ kind: "embedded", newDatabase: () => join(scratchFolder(), "test.db") }));
  describe(`${title} (MariaDB)`, needs("mariadbd"), () => {
    const store = {
      kind: "mysql" as const,
      server: undefined as unknown as MariaDb,
      newDatabase: () => store.server.newDatabase(),
    };
    before(async () => {
      store.server = await startMariaDb("--innodb-flush-log-at-trx-commit=2");
    });
    after(() => store.server?.kill());
    declare(store);
  });
}

/** Opens a database, making it if need be, for the time of some work. */
export async function usingDatabase<Result>(db: string, work: (database: Database) => Promise<Result>) {
  const database = await openDatabase(parseLocation(db), { create: true });
  try {
    return await work(database);
  } finally {
    await database.close();
  }
}

export function query<Row extends unknown[]>(db: string, sql: string) {
  return usingDatabase(db, (database) => database.tuples<Row>(sql));
}

/** Checks the bookkeeping against the cells themselves. Nothing may be writing meanwhile. */
export function assertConsistent(db: string) {
  return usingDatabase(db, async (database) => {
    const ids = async (sql: string) => (await database.tuples<[number]>(`${sql} ORDER BY 1`)).flat();
    const seriesIds = await ids("SELECT ts_id FROM TimeSeries");
    const featureIds = await ids("SELECT op_id FROM Operations");
    const cells = await database.tuples<[number, number, number | null, number | null]>(
      "SELECT ts_id, op_id, QualityCode, Output FROM Results ORDER BY 1, 2",
    );
    assert.deepEqual(
      cells.map(([ts, op]) => `${ts} ${op}`),
      seriesIds.flatMap((ts) => featureIds.map((op) => `${ts} ${op}`)),
      "a cell for every pair",
    );
    assert.ok(
      cells.every(([, , quality, output]) => (quality === null) === (output === null)),
      "no half-written cell",
    );

    const progress = await database.all<Record<string, number> & { States: string }>(
      "SELECT * FROM SeriesProgress ORDER BY ts_id",
    );
    assert.deepEqual(
      progress.map((row) => row.ts_id),
      seriesIds,
      "progress for every series",
    );
    progress.forEach((row, i) => {
      const states = CellStates.parse(row.States);
      const qualities = cells
        .slice(i * featureIds.length, (i + 1) * featureIds.length)
        .map((cell) => cell[2] ?? NULL_QUALITY);
      assert.deepEqual(
        states.where(() => true),
        featureIds,
      );
      assert.deepEqual(
        featureIds.map((id) => qualityOfState(states.get(id))),
        qualities,
        `the states of ts_id ${row.ts_id}`,
      );
      const counts = [row.NullCells, ...[0, 1, 2, 3, 4, 5, 6, 7].map((code) => row[`Quality${code}`])];
      assert.deepEqual(
        counts,
        counts.map((_, k) => qualities.filter((quality) => quality === k - 1).length),
      );
      assert.equal(
        row.RequestedCells,
        states.where((state) => state === CellState.requested || state === CellState.retry).length,
      );
    });

    assert.deepEqual(
      await database.tuples("SELECT ts_id, mop_id FROM MasterErrors ORDER BY 1, 2"),
      await database.tuples(
        "SELECT DISTINCT ts_id, mop_id FROM Results JOIN Operations USING (op_id) WHERE QualityCode = 1 ORDER BY 1, 2",
      ),
      "a message for every failed master",
    );
  });
}
