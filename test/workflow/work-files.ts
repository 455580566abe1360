import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { it } from "node:test";
import { query, type Store } from "../support/stores.js";
import {
  api,
  assertSound,
  cellsOf,
  column,
  countMarks,
  execute,
  FEATURES,
  fileWith,
  fill,
  listener,
  MASTERS,
  NOTHING_STORED,
  refused,
  SERIES,
  scratchFile,
  smallDatabase,
} from "./support.js";

export function workFileTests(store: Store) {
  /** A database of NULL cells, and a work file of all of them that has been computed. */
  async function computedWorkFile() {
    const [db, file] = [await smallDatabase(store.newDatabase()), scratchFile()];
    await api.retrieve(file, { db });
    await fill(file);
    return { db, file };
  }

  it("retrieve keeps the ids, and only the series and features that have such cells", async () => {
    const [db, file] = [await smallDatabase(store.newDatabase()), scratchFile()];
    await fill(db, { ts: [1, 2, 3, 4, 6] });
    await fill(db, { ts: [5], failing: ["ac"] });
    await api.clear({ db, select: { ts: "2", ops: "2" } });
    await api.clear({ db, select: { ts: "4", ops: "3" } });
    assert.deepEqual(await api.retrieve(file, { db }), { series: 2, features: 2, nullCells: 2, errorCells: 0 });
    const block = (await cellsOf(db)).filter(([ts, op]) => (ts === 2 || ts === 4) && op !== 1);
    assert.deepEqual(await cellsOf(file), block);
    assert.deepEqual(readdirSync(dirname(file)), ["work.db"]);
    await assertSound(file);

    await api.retrieve(file, { db, cells: "error" });
    assert.deepEqual(await query(file, "SELECT ts_id, mop_id, Message FROM MasterErrors"), [[5, 2, "ac broke 😀"]]);
    assert.deepEqual(await cellsOf(file), [[5, 3, 0, 1, 0.25, 1]]);
    await api.retrieve(file, { db, cells: "all" });
    for (const sql of ["ts_id, Name, Keywords, Data FROM TimeSeries", "op_id, Name, Code, mop_id FROM Operations"])
      assert.deepEqual(await query(file, `SELECT ${sql} ORDER BY 1`), await query(db, `SELECT ${sql} ORDER BY 1`));
    assert.deepEqual(await cellsOf(file), await cellsOf(db));
    assert.equal((await api.retrieve(file, { db, select: { ts: "1" } })).series, 0);
    assert.deepEqual(await api.store(file, { db }), NOTHING_STORED);
  });

  it("store takes a half-computed file, then the rest, and nothing twice", async () => {
    const [db, file] = [await smallDatabase(store.newDatabase()), scratchFile()];
    await api.retrieve(file, { db });
    await fill(file, { ts: [1, 2] });
    const half = { ...NOTHING_STORED, written: 6, notComputed: 12 };
    assert.deepEqual(await api.store(file, { db, dryRun: true }), half);
    assert.deepEqual(await api.store(file, { db }), half);
    await fill(file);
    assert.deepEqual(await api.store(file, { db }), { ...NOTHING_STORED, written: 12, kept: 6 });
    assert.deepEqual(await api.store(file, { db }), { ...NOTHING_STORED, kept: 18 });
    assert.deepEqual(await cellsOf(db), await cellsOf(file));
    await assertSound(db);
  });

  it("store never replaces a value, and an error only when asked", async () => {
    const { db, file } = await computedWorkFile();
    await fill(db, { ts: [1], failing: ["trev"] });
    await execute(db, "UPDATE Results SET Output = 7 WHERE ts_id = 1 AND op_id = 3");
    await api.clear({ db: file, select: { ts: "2" } });
    await fill(file, { ts: [2], failing: ["ac"] });
    assert.deepEqual(await api.store(file, { db }), { ...NOTHING_STORED, written: 15, kept: 1, overErrors: 2 });
    await refused(api.retrieve(file, { db }), /holds 2 result\(s\) that the database lacks/);
    assert.deepEqual(await api.store(file, { db, cells: "error" }), { ...NOTHING_STORED, written: 2, kept: 16 });
    assert.deepEqual(await column(db, "SELECT Output FROM Results WHERE ts_id = 1 AND op_id = 3"), [7]);
    assert.deepEqual(await query(db, "SELECT ts_id, Message FROM MasterErrors"), [[2, "ac broke 😀"]]);
    await assertSound(db);
  });

  it("store revives nothing that was removed, and follows a series that was added again", async () => {
    const { db, file } = await computedWorkFile();
    await api.remove("ts", { db, select: { ts: "1,3" } });
    await api.remove("ops", { db, select: { ops: "1" } });
    await api.addSeries([SERIES[0]], { db });
    assert.deepEqual(await api.store(file, { db }), { ...NOTHING_STORED, written: 10, missing: 8 });
    assert.equal(await countMarks(db), 10);
    await assertSound(db);
  });

  it("store pairs by name, data and call after a reset, and in a database with other ids", async () => {
    const { db, file } = await computedWorkFile();
    await api.reset({ db });
    await refused(api.store(file, { db }), /before a reset, and none of its cells is there/);
    for (const target of [db, store.newDatabase()]) {
      await api.init({ db: target, set: "none" });
      await api.addMasters([MASTERS[1], { ...MASTERS[0], call: "CO_trev(y, 1)" }], { db: target });
      await api.addFeatures(FEATURES.toReversed(), { db: target });
      await api.addSeries(SERIES.toReversed(), { db: target });
      const notices = listener();
      assert.equal((await api.store(file, { db: target, ...notices })).written, 18);
      assert.match(notices.text(), /came from another database/);
      assert.equal(await countMarks(target), 18);
    }
  });

  it("store refuses other data, names or calls before any write", async () => {
    const { db, file } = await computedWorkFile();
    await api.remove("ts", { db, select: { ts: "6" } });
    await api.addSeries([{ ...SERIES[5], values: SERIES[5].values.with(9, 1) }], { db });
    await refused(api.store(file, { db }), /nothing was stored:\n.*"case " has other data in the database \(ts_id 7\)/);
    await execute(
      db,
      "UPDATE TimeSeries SET Data = '1,2,3' WHERE ts_id = 2",
      "UPDATE TimeSeries SET Name = 'z' WHERE ts_id = 3",
    );
    await execute(file, "UPDATE MasterOperations SET MasterCode = 'CO_trev(x_z,2)' WHERE mop_id = 1");
    await refused(
      api.store(file, { db }),
      /"Case" is named "z"[\s\S]*raw is CO_trev\(x_z,2\).raw in the work file and CO_trev\(x_z,1\).raw/,
    );
    assert.equal(await countMarks(db), 0);
    const result = await api.store(file, { db, skipMismatched: true });
    assert.deepEqual(result, { ...NOTHING_STORED, written: 3, mismatched: 15 });
    assert.deepEqual(await column(db, "SELECT ts_id FROM Results WHERE QualityCode = 0 ORDER BY 1"), [1, 4, 5]);
  });

  it("store leaves out an earlier version, and refuses a later one", async () => {
    const { db, file } = await computedWorkFile();
    await execute(db, "UPDATE MasterOperations SET Version = 2, OldestVersion = 2 WHERE mop_id = 1");
    await execute(file, "UPDATE MasterOperations SET Version = 2 WHERE mop_id = 2");
    await refused(api.store(file, { db }), /ac 😀 is version 2 in the work file and 1 in the database/);
    await execute(file, "UPDATE MasterOperations SET Version = 1");
    assert.deepEqual(await api.store(file, { db }), { ...NOTHING_STORED, written: 6, otherVersion: 12 });
  });

  it("retrieve overwrites neither unstored results nor any other file", async () => {
    const { db, file } = await computedWorkFile();
    const before = readFileSync(file);
    await refused(api.retrieve(file, { db }), /holds 18 result\(s\).*--force/);
    assert.deepEqual(readFileSync(file), before);
    const [notes, plain] = [fileWith("my notes, which are not a database"), await smallDatabase(scratchFile())];
    for (const path of [notes, plain]) {
      await refused(api.retrieve(path, { db }), /exists, and is not a work file/);
      await refused(api.store(path, { db }), /is not a work file/);
    }
    await refused(api.retrieve(plain, { db: plain, force: true }), /is the database itself/);
    await refused(api.retrieve("-", { db }), /cannot be written to -/);
    await refused(api.store(file, { db: file }), /names the work file/);
    await refused(api.store(`${file}x`, { db }), /does not exist/);

    writeFileSync(`${file}-wal`, "left by a command that was killed");
    assert.equal((await api.retrieve(file, { db, force: true })).nullCells, 18);
    assert.equal(existsSync(`${file}-wal`), false);
  });

  it("a retrieve that is stopped leaves the old file", async () => {
    const { db, file } = await computedWorkFile();
    const stop = new AbortController();
    const options = { db, force: true, select: { notTsKeywords: ["unknown"] }, onNotice: () => stop.abort() };
    await assert.rejects(api.retrieve(file, { ...options, signal: stop.signal }), { name: "AbortError" });
    assert.equal(await countMarks(file), 18);
    assert.deepEqual(
      readdirSync(dirname(file)).filter((name) => name.includes(".part")),
      [],
    );
  });
}
