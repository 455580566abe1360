import assert from "node:assert/strict";
import { it } from "node:test";
import { cli, cliOk } from "../support/cli.js";
import { query, type Store } from "../support/stores.js";
import { csvOf } from "../worker/probe.js";
import { hctsaDatabase } from "./hctsa-database.js";
import {
  api,
  assertSound,
  column,
  countMarks,
  fileWith,
  fill,
  listener,
  refused,
  scratchFile,
  smallDatabase,
} from "./support.js";

const MATRIX = [
  "ts_id,name,keywords,trev_raw,trev_old,gone,odd,odd_op_id_30",
  `3,"O'Brien; DROP","eeg,été",0.30000000000000004,5e-324,Inf,NaN,8`,
  "7,café,,2,,NaN,,",
  "8,CAFÉ,,,,,,",
  "20,café_ts_id_20,EEG,,,-6,,",
];

export function importTests(store: Store) {
  const linesOf = async (db: string) => (await csvOf(db)).trim().split(/\r?\n/);

  for (const target of ["embedded", "MariaDB"]) {
    it(`import-hctsa copies an untidy database into ${target}, and a second run adds nothing`, async () => {
      const { url } = await hctsaDatabase(store.server);
      const db = target === "embedded" ? scratchFile("new.db") : store.newDatabase();
      const { renamed, lacking, ...counts } = await api.importHctsa(url, { db });
      assert.deepEqual(counts, {
        ...{
          series: 4,
          masters: 4,
          features: 5,
          results: 8,
          kept: 0,
          invalidSeries: 0,
          renumbered: 0,
          wrongLengths: 1,
        },
        ...{ duplicates: 1, conflicts: 2, unusable: 3, orphans: 2 },
      });
      assert.deepEqual(
        renamed.map(({ to }) => to),
        ["odd_op_id_30", "café_ts_id_20"],
      );
      assert.deepEqual(
        lacking.map(({ id }) => id),
        [11, 15, 16, 30],
      );
      assert.deepEqual(await linesOf(db), MATRIX);
      assert.deepEqual(await column(db, "SELECT Data FROM TimeSeries WHERE ts_id = 3"), ["0.1234,-0.000015,2,0.5,3,1"]);
      assert.deepEqual(await column(db, "SELECT CalculationTime FROM Results WHERE ts_id = 3 AND op_id = 10"), [0.5]);
      await assertSound(db);
      const again = await api.importHctsa(url, { db });
      assert.deepEqual([again.series, again.features, again.results, again.kept], [0, 0, 0, 8]);
      assert.deepEqual(await linesOf(db), MATRIX);
    });
  }

  it("imported results never mix with ours, and clear --stale keeps those that we cannot compute", async () => {
    const [{ url }, db, file] = [await hctsaDatabase(store.server), scratchFile("new.db"), scratchFile()];
    await api.importHctsa(url, { db });
    assert.equal((await api.compute({ db })).computed, 0);
    const { stale, imported } = await api.check({ db });
    assert.deepEqual([stale, imported], [2, 8]);
    await api.retrieve(file, { db, cells: "all" });
    assert.equal((await api.clear({ db, stale: true })).cleared, 2);
    assert.equal((await api.store(file, { db })).otherVersion, 2);
    await api.compute({ db, threads: 1, select: { ops: "10" } });
    const [expected] = api.computeFeatures([1, 3, 2, 5, 4], { features: ["CO_trev_1_raw"] }).values;
    assert.deepEqual(await query(db, "SELECT Output, Version FROM Results WHERE ts_id = 7 AND op_id = 10"), [
      [expected, 1],
    ]);
    const after = await api.check({ db });
    assert.deepEqual([after.ok, after.stale, after.imported], [true, 0, 6]);
  });

  it("import-hctsa adds to a database in use, under new ids, and keeps its results", async () => {
    const { name, url } = await hctsaDatabase(store.server, "utf8mb4_general_ci");
    await store.server.query(`UPDATE ${name}.TimeSeries SET Name = 'α 😀' WHERE ts_id = 8;
      RENAME TABLE ${name}.Results TO ${name}.results`);
    const db = await smallDatabase(store.newDatabase());
    await fill(db);
    await refused(
      api.importHctsa(url, { db }),
      /"O'Brien; DROP" belongs to a series with other data[\s\S]*Nothing was imported/,
    );
    assert.equal((await api.status({ db })).features, 3);
    const notices = listener();
    const { series, results, renumbered } = await api.importHctsa(url, { db, namePrefix: "old/", ...notices });
    assert.deepEqual([series, results, renumbered], [4, 8, 1]);
    assert.match(notices.text(), /such as trev, were seriesmill's already/);
    const joined =
      "SELECT Name, Output FROM Results JOIN TimeSeries USING (ts_id) WHERE op_id = 30 AND QualityCode = 0";
    assert.deepEqual(await query(db, joined), [["old/O'Brien; DROP", 8]]);
    assert.deepEqual(await column(db, "SELECT Name FROM TimeSeries WHERE ts_id = 8"), ["old/α 😀"]);
    await assertSound(db);
    await api.remove("ops", { db, select: { ops: "10-" } });
    assert.equal(await countMarks(db), 18);
  });

  it("import-hctsa --series-only leaves every cell to our own features", async () => {
    const [{ url }, db] = [await hctsaDatabase(store.server), scratchFile("new.db")];
    await api.init({ db, set: "catch22" });
    const { series, features, orphans } = await api.importHctsa(url, { db, seriesOnly: true });
    assert.deepEqual([series, features, orphans, (await api.status({ db })).cells.null], [4, 0, 0, 88]);
  });

  it("import-hctsa refuses bad series and wrong sources", async () => {
    const [{ name, url }, db] = [await hctsaDatabase(store.server), scratchFile("new.db")];
    await store.server.query(`UPDATE ${name}.TimeSeries SET Data = '1,NaN,2' WHERE ts_id = 7`);
    await refused(api.importHctsa(url, { db }), /ts_id 7 of the source has NaN at sample 2[\s\S]*--skip-invalid/);
    const { series, invalidSeries, results } = await api.importHctsa(url, { db, skipInvalid: true });
    assert.deepEqual([series, invalidSeries, results], [3, 1, 6]);
    await refused(api.importHctsa(url, { db: url }), /both the source and --db/);
    await refused(api.importHctsa(db, { db: scratchFile() }), /was made by seriesmill/);
    await refused(api.importHctsa(store.newDatabase(), { db }), /There is no database at.*hctsa's/);
  });

  it("other commands point from hctsa's sql_settings.conf to import-hctsa, which reads it", async () => {
    const { name } = await hctsaDatabase(store.server);
    const line = (database: string) => `127.0.0.1,${database},reader,secret-word,${store.server.port}`;
    const conf = fileWith(`%${line("other")}\r\n${line(name)}\r\n`, "sql_settings.conf");
    for (const call of [api.reset, api.clear, api.check, api.init]) await refused(call({ db: conf }), /import-hctsa/);
    const pointed = await cli(["ids", "ts", "--db", conf]);
    assert.equal(pointed.code, 2);
    const { stdout, stderr } = await cliOk(["import-hctsa", conf]);
    assert.match(
      stdout,
      /^Imported 4 series, 4 masters, 5 features and 8 results[\s\S]*4 features cannot be computed here/,
    );
    assert.doesNotMatch(pointed.stderr + stdout + stderr, /secret-word/);
  });

  it("a user who may only SELECT can check, list and retrieve", async () => {
    const db = await smallDatabase(store.newDatabase());
    const name = db.split("/").at(-1);
    await store.server.query(`CREATE USER 'viewer'@'127.0.0.1'; GRANT SELECT ON ${name}.* TO 'viewer'@'127.0.0.1';
      UPDATE ${name}.MasterOperations SET NPointTo = 9`);
    const options = { db: db.replace("root@", "viewer@") };
    assert.equal((await api.check(options)).problems[0].kind, "feature-count");
    assert.equal((await api.retrieve(scratchFile(), options)).nullCells, 18);
  });
}
