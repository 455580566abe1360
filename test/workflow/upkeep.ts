import assert from "node:assert/strict";
import { it } from "node:test";
import { seeded } from "../support/random.js";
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
  refused,
  SERIES,
  smallDatabase,
} from "./support.js";

export function upkeepTests(store: Store) {
  it("add mops and add ops read lists, give old series NULL cells, and skip repeats", async () => {
    const db = await smallDatabase(store.newDatabase());
    await fill(db);
    const masters = fileWith("\ufeff# mine\r\n\r\nCO_trev(x_z, 7)\tseven  # a comment\r\nCO_trev(y,1) trev\r\n");
    const features = fileWith(Buffer.from("\ufeffseven.num  O'7;  a b, 😀\nseven.denom α\ntrev.raw raw\n", "utf16le"));
    assert.deepEqual(await api.addMasters(masters, { db }), { ids: [3], added: 1, skipped: 1 });
    assert.deepEqual(await api.addFeatures(features, { db }), { ids: [4, 5], added: 2, skipped: 1, enqueued: 0 });
    assert.equal((await api.addFeatures(features, { db })).skipped, 3);
    assert.deepEqual(await query(db, "SELECT Name, Keywords FROM Operations WHERE op_id > 3 ORDER BY op_id"), [
      ["O'7;", "a b,😀"],
      ["α", ""],
    ]);
    assert.equal((await api.status({ db })).cells.null, 12);
    await assertSound(db);
  });

  it("a list with an unknown function, label or field is refused whole, with the nearest name", async () => {
    const db = await smallDatabase(store.newDatabase());
    for (const [add, lines, message] of [
      [
        api.addMasters,
        "CO_trev(x,2) b\nCO_trve(x,1) c\nCO_trev(x,'no') d",
        /line 2:.*"CO_trev"\?.*\n.*line 3:.*argument 2/,
      ],
      [api.addMasters, "CO_trev(x,2) b\nCO_trev(x,3) trev", /line 2: the label trev already stands for/],
      [api.addMasters, "CO_trev(x,2)", /line 1: expected a call and then a label/],
      [api.addMasters, "# nothing", /only comments/],
      [api.addFeatures, "trev.num n\ntrve.raw m", /line 2: there is no master "trve". Did you mean "trev"/],
      [api.addFeatures, "trev.denum n", /no field "denum". Did you mean "denom"/],
      [api.addFeatures, "trev n\nac.x m", /gives several numbers[\s\S]*gives one number/],
      [api.addFeatures, "trev.num n\ntrev.denom raw", /line 2: the feature raw already stands for/],
    ] as const)
      await refused(add(fileWith(lines), { db }), message);
    const { masters, features } = await api.status({ db });
    assert.deepEqual([masters, features], [2, 3]);
  });

  it("every selection means the same to ids, retrieve and clear", async () => {
    const db = await smallDatabase(store.newDatabase());
    await api.init({ db, set: "catch22" });
    const file = fileWith("", "empty.db");
    for (const [ofSeries, ts, ofFeatures, ops] of [
      [{ ts: "2-3,6" }, [2, 3, 6], { ops: "1,3" }, [1, 3]],
      [{ tsKeywords: ["EEG"] }, [1, 2, 6], { opKeywords: ["nonlinear"], ops: "1-3" }, [1, 2]],
      [{ notTsKeywords: ["a'b", "😀"] }, [3, 5, 6], { notOpKeywords: ["correlation"], ops: "1-3" }, [2]],
      [{ length: "110-130", tsKeywords: ["eeg"] }, [3, 4], { features: ["R*", "?? 😀"] }, [2, 3]],
      [{ length: "150-" }, [6], { set: "catch22", ops: "1-5" }, [4, 5]],
    ]) {
      assert.deepEqual(await api.listIds("ts", { db, select: ofSeries }), ts);
      assert.deepEqual(await api.listIds("ops", { db, select: ofFeatures }), ops);
      const [select, block] = [{ ...ofSeries, ...ofFeatures }, ts.flatMap((id) => ops.map((op) => [id, op]))];
      await fill(db);
      await api.retrieve(file, { db, select, cells: "all" });
      assert.deepEqual(await query(file, "SELECT ts_id, op_id FROM Results ORDER BY 1, 2"), block);
      assert.equal((await api.clear({ db, select })).cleared, block.length);
      assert.deepEqual(await query(db, "SELECT ts_id, op_id FROM Results WHERE Output IS NULL ORDER BY 1, 2"), block);
    }
    await refused(api.clear({ db, select: { tsKeywords: ["EGG"] } }), /No series matches/);
  });

  it("a sample depends on its seed alone, and stays inside the selection", async () => {
    const db = await smallDatabase(store.newDatabase());
    const sample = (seed: number, size = 2) => api.listIds("ts", { db, select: { ts: "2-" }, sample: size, seed });
    const samples = [];
    for (let seed = 1; seed <= 12; seed++) samples.push(await sample(seed));
    assert.deepEqual(await sample(1), samples[0]);
    assert.ok(samples.every(([first, second, third]) => first < second && third === undefined));
    assert.deepEqual([...new Set(samples.flat())].sort(), [2, 3, 4, 5, 6]);
    assert.deepEqual(await sample(1, 9), [2, 3, 4, 5, 6]);
    await refused(sample(1, 0.5), /--sample must be a whole number/);
  });

  it("keywords are counted, added and dropped by exact spelling", async () => {
    const db = await smallDatabase(store.newDatabase());
    const list = async (kind, select = {}) =>
      (await api.listKeywords(kind, { db, select })).map(({ keyword, count }) => `${keyword} ${count}`);
    assert.deepEqual(await list("ts"), ["EEG 3", "a'b 2", "eeg 2", "😀 1"]);
    assert.deepEqual(await list("ts", { ts: "3-5" }), ["eeg 2", "a'b 1"]);
    const change = { db, add: ["EEG", "new"], drop: ["eeg", "😀"], select: { ts: "2-5" } };
    assert.deepEqual(await api.changeKeywords("ts", change), { selected: 4, changed: 4 });
    assert.equal((await api.changeKeywords("ts", change)).changed, 0);
    assert.deepEqual(await list("ts"), ["EEG 6", "new 4", "a'b 2"]);
    await api.changeKeywords("ops", { db, add: ["x"], drop: ["nonlinear"], select: { ops: "2" } });
    assert.deepEqual(await api.listIds("ops", { db, select: { opKeywords: ["x"] } }), [2]);
    await refused(api.changeKeywords("ts", { db, add: ["a"], drop: ["a"] }), /both --add and --drop/);
    await assertSound(db);
  });

  it("clear, remove and reset say what is at stake, and change nothing when told no", async () => {
    const db = await smallDatabase(store.newDatabase());
    await fill(db, { ts: [1, 2] });
    const losses = [];
    const confirm = ({ series, features, results }) => !losses.push([series, features, results]);
    await assert.rejects(api.clear({ db, confirm, select: { ts: "2-4", ops: "1-2" } }), /Nothing was changed/);
    await assert.rejects(api.remove("ts", { db, confirm, select: { ts: "2-4" } }), /Nothing was changed/);
    await assert.rejects(api.remove("ops", { db, confirm, select: { ops: "3" } }), /Nothing was changed/);
    await assert.rejects(api.removeMasters(["trev"], { db, confirm }), /Nothing was changed/);
    await assert.rejects(api.reset({ db, confirm }), /Nothing was changed/);
    assert.deepEqual(losses.map(String), ["3,2,2", "3,0,3", "0,1,2", "0,2,4", "6,3,6"]);
    await refused(api.remove("ts", { db }), /Select what to remove/);
    await refused(api.remove("ts", { db, select: { ops: "1" } }), /cannot be selected by conditions on features/);
    await refused(api.reset({ db, set: "catch23" }), /no feature set/);
    assert.equal(await countMarks(db), 6);
  });

  it("ids are not reused after remove or reset, and a removed master frees its label", async () => {
    const db = await smallDatabase(store.newDatabase());
    await fill(db, { failing: ["trev"] });
    assert.deepEqual(await api.removeMasters(["trev"], { db }), { masters: 1, features: 2 });
    assert.deepEqual((await api.addMasters([{ call: "CO_trev(x,2)", label: "trev" }], { db })).ids, [3]);
    await assertSound(db);
    assert.deepEqual(await api.reset({ db, set: "catch22" }), { features: 22 });
    assert.deepEqual((await api.addSeries([SERIES[0]], { db })).ids, [7]);
    assert.deepEqual(await column(db, "SELECT MIN(op_id) FROM Results"), [4]);
    await assertSound(db);
  });

  it("clear --stale takes only earlier versions, in steps that never mix in silence", async () => {
    const db = await smallDatabase(store.newDatabase());
    const versions = () => query(db, "SELECT Version, OldestVersion FROM MasterOperations ORDER BY mop_id");
    await execute(db, "UPDATE MasterOperations SET Version = 2 * mop_id - 2, OldestVersion = 2 * mop_id - 2");
    await api.changeKeywords("ops", { db, add: ["renews the catalogue"] });
    await fill(db, { failing: ["trev"] });
    assert.equal((await api.check({ db })).stale, 12);
    assert.equal((await api.clear({ db, stale: true, select: { ts: "1-2" } })).cleared, 4);
    assert.deepEqual((await versions()).map(String), ["1,0", "2,2"]);
    await fill(db, { ts: [1] });
    await assertSound(db);
    const confirm = ({ results }) => results === 8;
    assert.equal((await api.clear({ db, stale: true, confirm })).cleared, 8);
    assert.deepEqual((await versions()).map(String), ["1,1", "2,2"]);
    assert.equal(await countMarks(db), 8);
    await assertSound(db);
  });

  it("the books stay true through a random run of changes", async () => {
    const db = await smallDatabase(store.newDatabase());
    const { pick } = seeded(6);
    const some = async (kind) => ({ [kind]: [pick(await api.listIds(kind, { db }))] });
    const keywords = () =>
      pick([{ add: ["eeg"], drop: ["EEG"] }, { add: ["😀", "nonlinear"] }, { drop: ["eeg", "😀"] }]);
    const steps = [
      () => fill(db, { failing: [pick(["trev", "ac"])] }),
      async () => api.clear({ db, select: { ...(await some("ts")), ...(await some("ops")) } }),
      async (kind) => api.changeKeywords(kind, { db, select: await some(kind), ...keywords() }),
      async (kind) => {
        await api.remove(kind, { db, select: await some(kind) });
        await assertSound(db);
        await (kind === "ts" ? api.addSeries(SERIES, { db }) : api.addFeatures(FEATURES, { db }));
      },
    ];
    for (let i = 0; i < 20; i++) await steps[i % 4](pick(["ts", "ops"]));
    await assertSound(db);
    assert.equal((await cellsOf(db)).length, 18);
  });
}
