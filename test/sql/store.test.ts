import assert from "node:assert/strict";
import { it } from "node:test";
import { cellsOfKind, isError, isNull, isRequested } from "../../sql/cell-states.js";
import type { Database } from "../../sql/database.js";
import { withCatalogueLock, withCellLock, withSeriesLock } from "../../sql/locks.js";
import { addFeatures } from "../../sql/queries/add-features.js";
import { addMasters } from "../../sql/queries/add-masters.js";
import { addSeries } from "../../sql/queries/add-series.js";
import { countCells } from "../../sql/queries/progress.js";
import { readCatalogue } from "../../sql/queries/read-catalogue.js";
import { readFailures } from "../../sql/queries/read-failures.js";
import { matrixOf } from "../../sql/queries/read-matrix.js";
import { requestCells } from "../../sql/queries/request-cells.js";
import { selectSeriesIds } from "../../sql/queries/select-series.js";
import { writeResults } from "../../sql/queries/write-results.js";
import { assertConsistent, onBothStores, query, usingDatabase } from "../support/stores.js";

const series = (name, values = [1, 2, 3], keywords = []) => ({ name, keywords, values: Float64Array.from(values) });
const add = (database: Database, given, options?) => withSeriesLock(database, (tx) => addSeries(tx, given, options));
const range = (first, count) => Array.from({ length: count }, (_, i) => first + i);

function addMaster(database: Database, label: string, fields: number) {
  return withCatalogueLock(database, async (tx) => {
    await addMasters(tx, [{ label, code: `${label}(x)`, version: 1 }]);
    return addFeatures(
      tx,
      range(1, fields).map((i) => ({ name: `${label}_${i}`, code: `${label}.f${i}`, keywords: ["k"] })),
    );
  });
}

function write(database: Database, seriesId, cells, fills = isNull) {
  const master = {
    masterId: 1,
    version: 1,
    seconds: 0.25,
    quality: cells.featureIds.map(() => 0),
    outputs: cells.featureIds,
    ...cells,
  };
  return withCellLock(database, async (tx, header) =>
    writeResults(tx, await readCatalogue(tx, header), [{ seriesId, masters: [master] }], { fills }),
  );
}

async function rowsOf(database: Database) {
  const catalogue = await readCatalogue(database);
  const rows = [];
  for await (const row of matrixOf(database, catalogue, await selectSeriesIds(database), catalogue.features).rows({
    data: true,
    seconds: true,
  }))
    rows.push(row);
  return rows;
}

/** Finite doubles of every size, from seeded random bits, after the awkward ones. */
function doubles(count: number) {
  const values = [
    Number.MIN_VALUE,
    -Number.MAX_VALUE,
    2.2250738585072014e-308,
    0.1 + 0.2,
    1e21,
    1e20,
    123456789012345680000,
    1.2345678901234567e-6,
    2 ** 53 + 2,
    1e23,
  ];
  const bits = new Uint32Array(2);
  for (let state = 1; values.length < count; ) {
    for (const i of [0, 1]) bits[i] = state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const value = values.length % 2 ? new Float64Array(bits.buffer)[0] : bits[0] / bits[1];
    if (Number.isFinite(value)) values.push(value);
  }
  return values;
}

onBothStores("the store", (store) => {
  const test = (title: string, work: (database: Database, db: string) => Promise<void>) =>
    it(title, async () => {
      const db = store.newDatabase();
      await usingDatabase(db, (database) => work(database, db));
      await assertConsistent(db);
    });

  test("keeps every bit of samples and results, by each way of writing", async (database) => {
    const values = doubles(1500);
    await addMaster(database, "A", values.length);
    await add(database, [series("wide", [-0, ...values]), series("gaps"), series("narrow")]);
    const cells = (ids) => ({ featureIds: ids, outputs: ids.map((id) => values[id - 1]) });
    const all = range(1, values.length);
    await write(database, 1, cells(all));
    for (const parity of [0, 1]) await write(database, 2, cells(all.filter((id) => id % 2 === parity).reverse()));
    for (let first = 1; first <= values.length; first += 150) await write(database, 3, cells(range(first, 150)));
    const rows = await rowsOf(database);
    assert.deepEqual([...rows[0].data], [-0, ...values]);
    for (const row of rows) assert.deepEqual([...row.outputs], values);
    assert.ok(rows.every((row) => row.seconds.every((seconds) => seconds === 0.25)));
  });

  test("tells names and keywords apart by case, accent and trailing space", async (database, db) => {
    const names = [
      "a",
      "A",
      "a ",
      "á",
      "a\u0301",
      "O'Brien; DROP TABLE Results; --",
      "α-band 😀",
      "α-band 😁",
      "back\\slash?",
      '"\n\t%_$&',
      "007",
      "7",
    ];
    const long = ["x", "y"].map((end) => "😀".repeat(3000) + end);
    await add(database, [...names.map((name) => series(name, [1], [name])), ...long.map((name) => series(name))]);
    assert.deepEqual(
      (await rowsOf(database)).map((row) => row.name),
      [...names, ...long],
    );
    for (const [i, name] of names.entries()) {
      assert.deepEqual(await selectSeriesIds(database, { tsKeywords: [name] }), [i + 1]);
      assert.deepEqual(await database.tuples("SELECT ts_id FROM TimeSeries WHERE Name = ?", [name]), [[i + 1]]);
    }
    assert.deepEqual(await query(db, "SELECT COUNT(*), MAX(NumOccur) FROM TimeSeriesKeywords"), [[names.length, 1]]);
    for (const name of ["", "nul\0", "half\ud83d"])
      await assert.rejects(add(database, [series(name)]), { name: "InputError" });
  });

  test("adds nothing when a late series is bad, and only the rest when told to skip it", async (database, db) => {
    await addMaster(database, "A", 2);
    await add(database, [series("taken")]);
    const many = range(1, 1200).map((i) => series(`s${i}`, [i], ["many"]));
    await assert.rejects(add(database, [...many, series("bad", [1, NaN])]), /"bad" has NaN at sample 2/);
    await assert.rejects(add(database, [...many, series("taken", [9])]), /other data \(ts_id 1\)/);
    await assert.rejects(add(database, [series("twin", [1]), series("twin", [2])]), /other data/);
    assert.deepEqual(
      await query(db, "SELECT COUNT(*) FROM TimeSeries UNION ALL SELECT COUNT(*) FROM TimeSeriesKeywords"),
      [[1], [0]],
    );

    const refused = [];
    const given = [series("taken"), ...many, series("s1", [1], ["many"]), series("taken", [9]), series("empty", [])];
    const result = await add(database, given, { onInvalid: (error) => refused.push(error) });
    assert.deepEqual(result, { ids: [...range(1, 1201), 2], added: 1200, skipped: 2, otherKeywords: 0 });
    assert.equal(refused.length, 2);
    assert.deepEqual(await query(db, "SELECT Keyword, NumOccur FROM TimeSeriesKeywords"), [["many", 1200]]);
  });

  test("holds a series of the greatest length", async (database) => {
    const values = Float64Array.from({ length: 500_000 }, (_, i) => -1.2345678901234567e-6 * (1 + i / 7e5));
    await add(database, [{ name: "long", keywords: [], values }]);
    assert.deepEqual((await rowsOf(database))[0].data, values);
  });

  test("never reuses an id, and keeps one that is given", async (database, db) => {
    await add(database, [series("a"), { ...series("b"), id: 40 }]);
    await withSeriesLock(database, async (tx) => {
      for (const table of ["TimeSeries", "SeriesProgress"]) await tx.run(`DELETE FROM ${table} WHERE ts_id = 40`);
    });
    assert.deepEqual((await usingDatabase(db, (again) => add(again, [series("c")]))).ids, [42]);
  });

  test("gives new features NULL cells, and refuses a name or label with another meaning", async (database, db) => {
    await add(database, [series("a"), series("b")]);
    assert.deepEqual(await addMaster(database, "A", 2), { ids: [1, 2], skipped: 0 });
    assert.deepEqual(await addMaster(database, "A", 3), { ids: [3], skipped: 2 });
    assert.equal((await countCells(database)).null, 6);
    assert.deepEqual(await query(db, "SELECT NPointTo FROM MasterOperations"), [[3]]);
    const change = (work) => withCatalogueLock(database, work);
    await assert.rejects(
      change((tx) => addMasters(tx, [{ label: "A", code: "B(x)", version: 1 }])),
      /already stands for A\(x\)/,
    );
    await assert.rejects(
      change((tx) => addFeatures(tx, [{ name: "A_1", code: "A.f2", keywords: [] }])),
      /already stands for A.f1/,
    );
    await assert.rejects(
      change((tx) => addFeatures(tx, [{ name: "n", code: "a.f", keywords: [] }])),
      /Did you mean "A"/,
    );
  });

  test("writes once, and never for a removed series or another version", async (database) => {
    await addMaster(database, "A", 2);
    await add(database, [series("a")]);
    const none = { written: 0, errors: 0, kept: 0, gone: 0, otherVersion: 0 };
    const featureIds = [1, 2];
    assert.deepEqual(await write(database, 1, { featureIds, version: 2 }), { ...none, otherVersion: 2 });
    assert.deepEqual(await write(database, 7, { featureIds }), { ...none, gone: 2 });
    assert.deepEqual(await write(database, 1, { featureIds: [1, 2, 3], outputs: [5, 6, 7], quality: [0, 3, 0] }), {
      ...none,
      written: 2,
      gone: 1,
    });
    assert.deepEqual(await write(database, 1, { featureIds, outputs: [8, 9] }), { ...none, kept: 2 });
    const [row] = await rowsOf(database);
    assert.deepEqual([...row.outputs, ...row.quality], [5, 0, 0, 3]);
  });

  test("keeps an error's message until the error is replaced", async (database, db) => {
    await addMaster(database, "A", 2);
    await add(database, [series("a"), series("b")]);
    await write(database, 2, { featureIds: [1, 2], quality: [1, 1], error: "it's\0 broken" });
    assert.deepEqual(await readFailures(database, 5), [
      { masterId: 1, series: 1, seriesId: 2, message: "it's\uFFFD broken" },
    ]);
    assert.equal(await requestCells(database, [1, 2], cellsOfKind("error")), 2);
    assert.deepEqual(await countCells(database), {
      series: 2,
      null: 2,
      requested: 2,
      quality: [0, 2, 0, 0, 0, 0, 0, 0],
    });
    await write(database, 2, { featureIds: [1] }, isRequested);
    await assertConsistent(db);
    await write(database, 2, { featureIds: [2] }, isError);
    assert.deepEqual(await readFailures(database, 5), []);
  });

  test("selects series by id, keyword and length", async (database) => {
    await add(
      database,
      range(1, 6).map((i) => series(`s${i}`, range(0, 10 * i), i % 2 ? ["odd"] : ["even", `n${i}`])),
    );
    const ids = (selection) => selectSeriesIds(database, selection);
    assert.deepEqual(await ids({ ts: "5-,1-2,99" }), [1, 2, 5, 6]);
    assert.deepEqual(await ids({ tsKeywords: ["odd", "n4"], length: "20-40" }), [3, 4]);
    assert.deepEqual(await ids({ ts: [2, 3, 4], notTsKeywords: ["n2", "unknown"] }), [3, 4]);
    for (const empty of [{ ts: [] }, { tsKeywords: [] }]) assert.deepEqual(await ids(empty), []);
    assert.equal((await ids({ notTsKeywords: [] })).length, 6);
  });

  it("lets several connections create it and add to it at once", async () => {
    const db = store.newDatabase();
    const given = range(1, 30).map((i) => series(`s${i}`, [i], ["k"]));
    const results = await Promise.all(
      ["A", "B", "C"].map((label) =>
        usingDatabase(db, async (database) => {
          await addMaster(database, label, 3);
          return add(database, given);
        }),
      ),
    );
    assert.deepEqual(results.map(({ added }) => added).sort(), [0, 0, 30]);
    await assertConsistent(db);
  });

  if (store.kind === "embedded") return;

  test("runs a transaction again after a deadlock", async (database, db) => {
    await add(database, [series("a"), series("b")]);
    const arrivals = [];
    let attempts = 0;
    const bothHoldOne = () => new Promise((go) => arrivals.push(go) >= 2 && arrivals.map((arrived) => arrived()));
    const lengthen = (first, second) =>
      database.transaction(async (tx) => {
        attempts++;
        await tx.run("UPDATE TimeSeries SET Length = Length + 1 WHERE ts_id = ?", [first]);
        await bothHoldOne();
        await tx.run("UPDATE TimeSeries SET Length = Length + 1 WHERE ts_id = ?", [second]);
      });
    await Promise.all([lengthen(1, 2), lengthen(2, 1)]);
    assert.ok(attempts > 2);
    assert.deepEqual(await query(db, "SELECT Length FROM TimeSeries"), [[5], [5]]);
  });

  test("writes cells while another connection is in the middle of an add", async (database) => {
    await addMaster(database, "A", 300);
    await add(database, [series("a")]);
    async function* slowly() {
      yield* range(1, 400).map((i) => series(`s${i}`));
      assert.equal((await write(database, 1, { featureIds: range(1, 300) })).written, 300);
    }
    assert.equal((await add(database, slowly())).added, 400);
  });
});
