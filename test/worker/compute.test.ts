import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { builtApi, cliOk, scratchFolder } from "../support/cli.js";
import { assertConsistent, onBothStores, query } from "../support/stores.js";
import { csvOf, FEATURES, numberedSeries, PLUGIN, undisturbedCsv } from "./probe.js";

const api = await builtApi();

onBothStores("computing", (store) => {
  async function prepared(count: number) {
    const db = store.newDatabase();
    await api.init({ db, set: "catch22", plugins: [PLUGIN] });
    await api.addSeries(numberedSeries(count), { db });
    return db;
  }

  it("gives computeFeatures' bits, whatever the threads and the order of selections", async () => {
    const db = await prepared(12);
    const options = { db, plugins: [PLUGIN], threads: 2 };
    const select = { tsKeywords: ["even"], ts: "1-8", features: ["probe_third", "mode_*"] };
    assert.equal((await api.compute({ ...options, select })).computed, 4 * 3);
    assert.equal((await api.compute(options)).computed, 12 * FEATURES - 12);
    assert.equal((await api.compute(options)).computed, 0);
    assert.equal(await csvOf(db), await undisturbedCsv(12));
    const series = numberedSeries(12);
    await api.withMatrix({ db, select: { set: "catch22" } }, async (matrix) => {
      assert.equal(matrix.seriesCount, 12);
      for await (const row of matrix.rows()) {
        const values = [...row.outputs].map((output, i) => api.cellValue(output, row.quality[i]));
        assert.deepEqual(values, api.computeFeatures(series[row.id - 1].values, { set: "catch22" }).values);
      }
    });
    await assertConsistent(db);
  });

  it("leaves alone, and names, the masters whose code is missing or of another version", async () => {
    const db = await prepared(2);
    const notices = [];
    const result = await api.compute({ db, threads: 1, onNotice: (line) => notices.push(line) });
    assert.deepEqual(result, { computed: 44, enqueued: 0, skipped: 14 });
    assert.match(notices.join(), /6 master\(s\) whose code is not here.*--plugin/);
    const { stderr } = await cliOk(["compute", "--db", db, "--plugin", PLUGIN], { env: { PROBE_VERSION: "2" } });
    assert.match(stderr, /probe is version 1 there and 2 here.*clear --stale/);
    assert.equal((await api.status({ db })).cells.null, 4);
  });

  it("runs a set on just its input, in a database that holds other things", async () => {
    const [db, fresh] = [store.newDatabase(), store.newDatabase()];
    const output = join(scratchFolder(), "out.csv");
    const withoutIds = () => readFileSync(output, "utf8").replace(/^\d+,/gm, "");
    await api.run(numberedSeries(3), { db, set: "catch22", plugins: [PLUGIN], threads: 1 });
    const result = await api.run(numberedSeries(2, 3), { db, set: "catch24", output, threads: 1 });
    assert.deepEqual([result.ids, result.added, result.computed], [[3, 4], 1, 2 + 24]);
    const mixed = withoutIds();
    await api.run(numberedSeries(2, 3), { db: fresh, set: "catch24", output, threads: 1 });
    assert.equal(mixed, withoutIds());
  });

  it("holds mean once for both of its sets", async () => {
    const db = store.newDatabase();
    await api.init({ db, set: "catch24" });
    const { addedFeatures } = await api.init({ db });
    assert.equal(addedFeatures, (await api.listFeatures()).length - 1);
    assert.deepEqual(await query(db, "SELECT COUNT(*) FROM MasterOperations WHERE NPointTo = 0"), [[0]]);
    const names = await api.withMatrix({ db, select: { set: "hctsa" } }, async ({ features }) =>
      features.map(({ name }) => name),
    );
    assert.deepEqual(
      names,
      (await api.listFeatures()).map(({ name }) => name),
    );
  });

  it("changes nothing when run is given a bad series", async () => {
    const db = store.newDatabase();
    await assert.rejects(
      api.run([...numberedSeries(2), { name: "bad", values: [1, "2"] }], { db, set: "catch22" }),
      /"bad" has "2" at sample 2/,
    );
    const { series, features } = await api.status({ db });
    assert.deepEqual([series, features], [0, 0]);
  });
});
