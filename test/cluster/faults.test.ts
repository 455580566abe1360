import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { until } from "../support/cli.js";
import { needs } from "../support/servers.js";
import { numberedSeries } from "../worker/probe.js";
import { api, SERIES, startRelay, useCluster } from "./cluster.js";

const QUICK_LOCK = ["--lock-time", "2"];

describe(
  "the matrix is that of an undisturbed run, with no manual step, after",
  needs("mariadbd", "redis-server"),
  () => {
    const { servers, newRun, obstruct } = useCluster();

    it("kill -9 of a worker", async () => {
      const run = await newRun();
      const victim = run.worker(QUICK_LOCK);
      await run.probe.holds(victim.pid);
      victim.child.kill("SIGKILL");
      await victim.exited;
      run.probe.open();
      const heir = run.worker([...QUICK_LOCK, "--until-idle"]);
      await heir.succeeds();
      await heir.says(/Took back the job/);
      await run.assertUndisturbed();
    });

    it("a worker frozen past its lock and then resumed", async () => {
      const run = await newRun();
      const frozen = run.worker([...QUICK_LOCK, "--until-idle", "--time-limit", "30"]);
      await run.probe.holds(frozen.pid);
      frozen.child.kill("SIGSTOP");
      run.probe.open();
      const other = run.worker([...QUICK_LOCK, "--until-idle"]);
      await other.says(/Took back the job/);
      // The frozen worker may be inside a write, whose locks would hold up the other for half a minute.
      await until("the other worker to get on", () =>
        run.probe.runs().some(({ pid, series }) => pid === other.pid && series === 20),
      );
      frozen.child.kill("SIGCONT");
      await Promise.all([frozen.succeeds(), other.succeeds()]);
      await run.assertUndisturbed();
    });

    it("Redis restarted empty", async () => {
      const run = await newRun();
      const worker = run.worker(["--until-idle"]);
      await run.probe.holds(worker.pid);
      await servers.redis.kill();
      run.probe.open();
      await worker.says(/The queue .*ECONNREFUSED/);
      await servers.redis.start();
      await worker.succeeds();
      await worker.says(/Added jobs/);
      await run.assertUndisturbed();
    });

    it("MariaDB killed in mid-write and restarted", async () => {
      const run = await newRun();
      const obstacle = await obstruct(run.db);
      run.probe.open();
      const worker = run.worker(["--until-idle"]);
      await obstacle.reached();
      await servers.mariaDb.kill();
      await worker.says(/Waiting for the database/);
      await servers.mariaDb.start();
      await worker.succeeds();
      await run.assertUndisturbed();
      assert.equal(run.probe.runs().length, SERIES, "what was computed is kept until it can be written");
    });

    it("every connection cut in mid-write", async () => {
      const run = await newRun();
      const relays = await Promise.all([servers.mariaDb, servers.redis].map(({ port }) => startRelay(port)));
      const [db, queue] = [run.db, run.queue].map((url, i) => url.replace(/:\d+/, `:${relays[i].port}`));
      const obstacle = await obstruct(run.db);
      run.probe.open();
      const worker = run.worker([...QUICK_LOCK, "--until-idle", "--db", db, "--queue", queue]);
      await obstacle.reached();
      for (const relay of relays) relay.cut();
      await worker.says(/Waiting for the database/);
      obstacle.release();
      await worker.succeeds();
      await run.assertUndisturbed();
    });

    it("add during a run, with two workers and everything enqueued twice", async () => {
      const run = await newRun(30);
      const workers = [run.worker(["--until-idle"]), run.worker(["--until-idle"])];
      await until("the gate", () => run.probe.runs().some(({ series }) => series >= 20));
      await api.addSeries(numberedSeries(SERIES), run.options);
      assert.ok((await api.compute({ ...run.options, detach: true })).enqueued > 0);
      run.probe.open();
      await Promise.all(workers.map((worker) => worker.succeeds()));
      await run.assertUndisturbed();
      assert.equal(run.probe.runs().length, SERIES, "nothing is computed twice");
    });

    it("SIGTERM, which keeps what is computed and hands back the rest", async () => {
      const run = await newRun();
      const stopped = run.worker(["--grace", "6"]);
      await run.probe.holds(stopped.pid);
      stopped.child.kill("SIGTERM");
      await stopped.succeeds();
      const { waiting, active } = (await api.status(run.options)).jobs;
      assert.deepEqual([waiting > 0, active], [true, 0]);
      run.probe.open();
      await run.worker(["--until-idle"]).succeeds();
      await run.assertUndisturbed();
      assert.equal(run.probe.runs().length, SERIES + 1, "only the master that was cut short runs again");
    });
  },
);
