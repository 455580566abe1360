import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Redis } from "ioredis";
import { SERIES, useCluster } from "../cluster/cluster.js";
import { cliOk, startCli, until } from "../support/cli.js";
import { needs } from "../support/servers.js";
import { query } from "../support/stores.js";
import { FEATURES, numberedSeries, PLUGIN, probeFiles } from "../worker/probe.js";
import { api, assertSound, column, scratchFile } from "./support.js";

const HALF_WRITTEN = `SELECT ts_id, mop_id FROM Results JOIN Operations USING (op_id)
  GROUP BY ts_id, mop_id HAVING COUNT(Output) NOT IN (0, COUNT(*))`;

describe("the workflow with workers", needs("mariadbd", "redis-server"), () => {
  const { servers, newRun, obstruct } = useCluster();
  const command = ({ db, queue }, ...args: string[]) => cliOk([...args, "--db", db, "--queue", queue]);

  it("remove during a run leaves no orphan and no half-written master", async () => {
    const run = await newRun();
    const worker = run.worker(["--until-idle"]);
    await run.probe.holds(worker.pid);
    await command(run, "remove", "ts", "--ts", "5,18-25,40", "--yes");
    await command(run, "remove", "ops", "--feature", "probe_first,mode_5", "--yes");
    run.probe.open();
    await worker.succeeds();
    assert.equal((await run.cells()).computed, (SERIES - 10) * (FEATURES - 2));
    await assertSound(run.db);
  });

  it("remove and clear wait for a write that is halfway, and cleared cells are computed again", async () => {
    const run = await newRun();
    run.probe.open();
    const obstacle = await obstruct(run.db);
    run.worker();
    await obstacle.reached();
    const commands = [command(run, "clear", "--yes"), command(run, "remove", "ts", "--ts", "30", "--yes")];
    const waits = "SHOW GLOBAL STATUS WHERE Variable_name = 'Innodb_row_lock_current_waits' AND Value > 2";
    await until("both to wait", async () => (await servers.mariaDb.query(waits)).length > 0);
    obstacle.release();
    await Promise.all(commands);
    assert.deepEqual(await query(run.db, HALF_WRITTEN), []);
    await until("the cells", async () => {
      assert.deepEqual((await api.check({ db: run.db })).problems, []);
      return (await run.cells()).null === 0;
    });
    assert.equal((await run.cells()).computed, (SERIES - 1) * FEATURES);
    await assertSound(run.db);
  });

  it("clear during a run ends with the matrix of an undisturbed one", async () => {
    const run = await newRun();
    const worker = run.worker(["--until-idle"]);
    await run.probe.holds(worker.pid);
    assert.match((await command(run, "clear", "--yes")).stdout, /Enqueued 1,160 cells/);
    assert.deepEqual(await query(run.db, HALF_WRITTEN), []);
    run.probe.open();
    await worker.succeeds();
    await run.assertUndisturbed();
  });

  it("a database that was reset never receives its old jobs", async () => {
    const run = await newRun();
    const [identity] = await column(run.db, "SELECT Identity FROM Seriesmill");
    const worker = run.worker();
    await run.probe.holds(worker.pid);
    await command(run, "reset", "--yes");
    // The same names with other data, and nothing asked for but the last.
    await api.init({ ...run.options, set: "catch22" });
    const others = numberedSeries(SERIES, 101).map((series, i) => ({ ...series, name: `s${i + 1}` }));
    await api.addSeries(others, { ...run.options, enqueue: false });
    run.probe.open();
    assert.equal((await command(run, "retrieve", "--ts", "80", "--enqueue")).stdout, "Enqueued 29 cells.\n");
    await until("the new job", async () => (await run.cells()).computed > 0 && (await run.cells()).requested === 0);
    worker.child.kill("SIGTERM");
    await worker.exited;
    const probed = "SELECT ts_id, Output FROM Results JOIN Operations USING (op_id) WHERE Name = 'probe_first'";
    assert.deepEqual(await query(run.db, `${probed} AND Output IS NOT NULL`), [[80, 140]]);
    assert.equal((await run.cells()).computed, FEATURES);
    const redis = new Redis(run.queue);
    const keys = await redis.keys(`*${identity}*:wait`).finally(() => redis.disconnect());
    assert.deepEqual(keys, []);
    await assertSound(run.db);
  });

  it("store and add ops enqueue the NULL cells that they leave, unless told not to", async () => {
    const [run, file] = [await newRun(3, { enqueue: false }), scratchFile()];
    await api.retrieve(file, { ...run.options, select: { ts: "1-2" } });
    await api.compute({ ...run.options, db: file, threads: 1, select: { ts: "1" } });
    assert.equal((await api.store(file, { ...run.options, enqueue: false })).written, FEATURES);
    assert.equal((await run.cells()).requested, 0);
    assert.equal((await api.store(file, run.options)).enqueued, FEATURES);
    assert.equal((await api.addFeatures([{ code: "probe.third", name: "again" }], run.options)).enqueued, 3);
    await api.runWorker({ ...run.options, threads: 1, untilIdle: true });
    assert.equal((await run.cells()).null, FEATURES);
  });
});

describe("the workflow beside a local compute", () => {
  async function heldCompute() {
    const [db, probe] = [scratchFile("local.db"), probeFiles()];
    await api.init({ db, set: "catch22", plugins: [PLUGIN] });
    await api.addSeries(numberedSeries(30), { db });
    const running = startCli(["compute", "--db", db, "--plugin", PLUGIN, "--threads", "1"], { env: probe.env });
    await probe.holds(running.child.pid);
    return { db, finish: () => Promise.resolve(probe.open()).then(() => running.exited) };
  }

  it("remove and clear leave no orphan and no half-written master", async () => {
    const { db, finish } = await heldCompute();
    await api.remove("ts", { db, select: { ts: "19-22" } });
    await api.remove("ops", { db, select: { features: ["probe_first"] } });
    await api.clear({ db });
    assert.equal((await finish()).code, 0);
    assert.deepEqual(await query(db, HALF_WRITTEN), []);
    await assertSound(db);
  });

  it("reset stops it before it writes again", async () => {
    const { db, finish } = await heldCompute();
    await api.reset({ db, set: "catch22" });
    await api.addSeries(numberedSeries(30), { db });
    assert.match((await finish()).stderr, /was reset while/);
    assert.equal((await api.status({ db })).cells.computed, 0);
  });
});
