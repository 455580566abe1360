import assert from "node:assert/strict";
import { join } from "node:path";
import { it } from "node:test";
import { cli, cliOk, root, scratchFolder, startCli, until } from "../support/cli.js";
import { query, type Store } from "../support/stores.js";
import { csvOf } from "../worker/probe.js";
import {
  api,
  assertSound,
  column,
  countMarks,
  execute,
  fill,
  NAMES,
  SERIES,
  scratchFile,
  smallDatabase,
} from "./support.js";

const example = (name: string) => join(root, "examples", "plugin", name);

export function commandTests(store: Store) {
  it("the commands take awkward names through the whole workflow, with the example plugin", async () => {
    const [db, cwd, plugins] = [store.newDatabase(), scratchFolder(), [example("excursions.mjs")]];
    const env = { SERIESMILL_DB: db, SERIESMILL_PLUGINS: plugins[0] };
    const run = async (...args: string[]) => (await cliOk(args, { cwd, env })).stdout;
    const direct = scratchFile("direct.db");
    for (const one of [db, direct]) {
      await api.init({ db: one, set: "catch22", plugins });
      await api.addSeries(SERIES, { db: one });
    }
    await api.addMasters(example("INP_mops.txt"), { db: direct, plugins });
    await api.addFeatures(example("INP_ops.txt"), { db: direct, plugins });
    await api.compute({ db: direct, plugins, threads: 1 });

    assert.equal(await run("add", "mops", example("INP_mops.txt")), "Added 3 masters.\n");
    assert.equal(await run("add", "ops", example("INP_ops.txt")), "Added 3 features.\n");
    assert.match(await run("retrieve", "--cells", "null", "-o", "work.db"), /6 series by 32 features.*192 NULL cells/);
    await run("compute", "--db", "work.db", "--threads", "1");
    assert.equal(await run("store", "work.db"), "Stored 192 results.\n");
    assert.equal(await csvOf(db), await csvOf(direct));

    const listed = JSON.parse(await run("ids", "ts", "--json"));
    assert.deepEqual(
      listed.map(({ name }) => name),
      NAMES,
    );
    assert.equal(
      await run("keywords", "ts", "--ts", "2", "--add", "O'K; --"),
      "Changed the keywords of 1 of 1 series.\n",
    );
    assert.equal(await run("ids", "ts", "--ts-keyword", "O'K; --,eeg", "--ranges"), "2-4\n");
    const unasked = await cli(["clear", "--ts", "1-2"], { env, input: "y\n" });
    assert.equal(unasked.code, 2);
    assert.match(unasked.stderr, /would clear 64 results of 2 series and 32 features.*--yes/);
    assert.equal(await run("clear", "--ts", "1-2", "--op-keyword", "mine", "--yes"), "Cleared 18 results.\n");
    assert.equal(await run("remove", "ts", "--ts", "3", "--yes"), "Removed 1 series.\n");
    assert.deepEqual(await column(db, "SELECT Name FROM TimeSeries ORDER BY ts_id"), NAMES.toSpliced(2, 1));
    await execute(db, "UPDATE OperationKeywords SET NumOccur = 99 WHERE Keyword = 'mine'");
    assert.equal((await cli(["check"], { env })).code, 1);
    assert.match(await run("check", "--repair"), /^Repaired: rows of OperationKeywords.*\n.*no problems are left/);
    await assertSound(db);
    await run("reset", "--yes");
    assert.equal((await api.status({ db })).series, 0);
  });

  it("a store that is killed leaves whole series, and several at once then finish it", async () => {
    const series = Array.from({ length: 4000 }, (_, i) => ({ name: `s${i}`, values: new Array(1 + (i % 7)).fill(i) }));
    const [db, file] = [await smallDatabase(store.newDatabase(), series), scratchFile()];
    await api.retrieve(file, { db });
    await fill(file);
    const killed = startCli(["store", file, "--db", db]);
    const anyResult = "SELECT 1 FROM SeriesProgress WHERE ts_id = 1 AND NullCells = 0";
    await until("the first write", () => query(db, anyResult).then((rows) => rows.length > 0));
    killed.child.kill("SIGKILL");
    await killed.exited;
    // This waits for the killed transaction to be over, whichever way it ends.
    await api.changeKeywords("ops", { db, add: ["x"] });
    const before = await countMarks(db);
    assert.deepEqual(
      await query(db, "SELECT ts_id FROM Results GROUP BY ts_id HAVING COUNT(Output) NOT IN (0, 3)"),
      [],
    );
    const outcomes = await Promise.all([1, 2, 3].map(() => cliOk(["store", file, "--db", db, "--json"])));
    assert.equal(
      outcomes.reduce((total, { stdout }) => total + JSON.parse(stdout).written, before),
      12_000,
    );
    assert.equal(await countMarks(db), 12_000);
    await assertSound(db);
  });
}
