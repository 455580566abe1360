import assert from "node:assert/strict";
import { it } from "node:test";
import type { Store } from "../support/stores.js";
import { api, assertSound, cellsOf, countMarks, execute, fill, SERIES, smallDatabase } from "./support.js";

/** SQL from outside, the kinds of problem that it makes, and how many good results it costs. */
const DAMAGE: [sql: string, kinds: string, lost: number][] = [
  ["UPDATE TimeSeriesKeywords SET NumOccur = 9", "keyword-count", 0],
  ["DELETE FROM TsKeywordsRelate WHERE ts_id = 2", "keyword-count keyword-link", 0],
  ["DELETE FROM OperationKeywords WHERE Keyword = 'nonlinear'", "keyword-link orphan", 0],
  ["UPDATE TimeSeries SET Keywords = 'EEG,mine' WHERE ts_id = 3", "keyword-link", 0],
  ["UPDATE Operations SET Keywords = '' WHERE op_id = 1", "keyword-link", 0],
  ["UPDATE MasterOperations SET NPointTo = 0", "feature-count", 0],
  ["UPDATE IdCounters SET LastId = 1", "id-counter", 0],
  ["UPDATE SeriesProgress SET States = '?' WHERE ts_id = 2", "progress", 0],
  ["UPDATE SeriesProgress SET NullCells = 5 WHERE ts_id = 2", "progress", 0],
  ["DELETE FROM SeriesProgress", "progress", 0],
  ["UPDATE MasterErrors SET mop_id = 2", "error-message", 0],
  ["INSERT INTO Results (ts_id, op_id) VALUES (99, 1), (2, 99)", "orphan", 0],
  ["UPDATE TimeSeries SET Name = 'renamed' WHERE ts_id = 2", "renamed", 0],
  ["UPDATE TimeSeries SET Name = CASE ts_id WHEN 3 THEN 'case' ELSE 'Case' END WHERE ts_id IN (3, 4)", "renamed", 0],
  ["UPDATE TimeSeries SET Length = 3 WHERE ts_id = 2", "data-summary", 0],
  ["UPDATE Results SET Version = NULL WHERE ts_id = 2", "no-version oldest-version", 0],
  ["DELETE FROM Results WHERE ts_id = 2 AND op_id < 3", "missing-cell progress", 2],
  ["UPDATE Results SET Output = NULL WHERE ts_id = 3 AND op_id = 1", "broken-cell progress", 1],
  ["UPDATE Results SET QualityCode = 9 WHERE ts_id = 3 AND op_id = 2", "broken-cell progress", 1],
  ["DELETE FROM TimeSeries WHERE ts_id = 5", "orphan", 3],
];

export function checkTests(store: Store) {
  it("check finds each kind of damage and changes nothing; --repair mends it and keeps the results", async () => {
    const db = await smallDatabase(store.newDatabase());
    await fill(db, { ts: [1], failing: ["trev"] });
    await fill(db, { ts: [2, 3, 4, 5] });
    let results = await countMarks(db);
    for (const [sql, kinds, lost] of DAMAGE) {
      await execute(db, sql);
      const cells = await cellsOf(db);
      const found = await api.check({ db });
      assert.equal(found.ok, false, sql);
      assert.deepEqual(await cellsOf(db), cells);
      const repaired = await api.check({ db, repair: true });
      assert.equal([...new Set(repaired.problems.map(({ kind }) => kind))].sort().join(" "), kinds, sql);
      assert.equal(repaired.ok, true, sql);
      await assertSound(db);
      results -= lost;
      assert.equal(await countMarks(db), results, sql);
    }
    assert.deepEqual((await api.addSeries([{ ...SERIES[0], name: "new" }], { db })).ids, [7]);
  });

  it("check --repair leaves to the owner what would cost results", async () => {
    const db = await smallDatabase(store.newDatabase());
    await fill(db);
    await execute(
      db,
      "UPDATE TimeSeries SET Data = '1,2,3' WHERE ts_id = 1",
      "UPDATE TimeSeries SET Data = '1,x' WHERE ts_id = 2",
      "UPDATE TimeSeries SET Name = 'Case' WHERE ts_id = 4",
      "DELETE FROM MasterOperations WHERE mop_id = 2",
    );
    const { ok, problems } = await api.check({ db, repair: true });
    assert.equal(ok, false);
    assert.deepEqual(
      problems.map(({ kind, example, repaired }) => `${kind}, ${example}, ${repaired}`),
      [
        "no-master, op_id 3, false",
        "changed-data, ts_id 1, false",
        "unreadable-data, ts_id 2, false",
        "same-name, ts_id 4, false",
      ],
    );
    assert.equal(await countMarks(db), 18);
    await api.clear({ db, select: { ts: "1" } });
    await api.remove("ts", { db, select: { ts: "2,4" } });
    await api.remove("ops", { db, select: { ops: "3" } });
    assert.equal((await api.check({ db, repair: true })).ok, true);
    await assertSound(db);
  });
}
