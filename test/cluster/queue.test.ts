import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { cli, startCli, until } from "../support/cli.js";
import { freePort, needs } from "../support/servers.js";
import { csvOf, FEATURES, numberedSeries } from "../worker/probe.js";
import { api, SERIES, useCluster } from "./cluster.js";

describe("the queue", needs("mariadbd", "redis-server"), () => {
  const { servers, newRun } = useCluster();

  async function withRedis(work) {
    const redis = new Redis(servers.redis.url);
    try {
      return await work(redis);
    } finally {
      redis.disconnect();
    }
  }

  it("computes only what was asked for, of its own database, while compute follows", async () => {
    const [run, neighbour] = [await newRun(SERIES, { enqueue: false }), await newRun(3)];
    run.probe.open();
    const follower = startCli([
      "compute",
      "--ts",
      "1-5",
      "--feature",
      "probe_first,mode_5",
      "--db",
      run.db,
      "--queue",
      run.queue,
    ]);
    await until("the warning", () => follower.output.stderr.includes("No worker is alive"));
    const worker = run.worker();
    assert.equal((await follower.exited).code, 0, follower.output.stderr);
    assert.equal((await run.cells()).computed, 10);
    assert.deepEqual(await api.compute(run.options), {
      computed: SERIES * FEATURES - 10,
      enqueued: SERIES * FEATURES - 10,
      skipped: 0,
    });
    await run.assertUndisturbed();
    const { cells, jobs } = await api.status(neighbour.options);
    assert.deepEqual([cells.computed, jobs.waiting > 0], [0, true]);
    assert.deepEqual(
      (await api.status(run.options)).workers.map(({ pid }) => pid),
      [worker.pid],
    );
  });

  it("stores a master's failure, and tries it again when asked", async () => {
    const run = await newRun();
    run.probe.open();
    await run.worker(["--until-idle"], { PROBE_FAULTS: "throw,exit" }).succeeds();
    assert.deepEqual(
      (await api.status(run.options)).failing.map(({ master }) => master),
      ["fault_throw", "fault_exit"],
    );
    assert.equal((await api.compute({ ...run.options, cells: "error", detach: true })).enqueued, 2);
    assert.equal((await api.runWorker({ ...run.options, threads: 1, untilIdle: true })).cells, 2);
    await run.assertUndisturbed();
  });

  it("leaves the cells of another version to a worker that has it, and compute says so", async () => {
    const run = await newRun();
    run.probe.open();
    const newer = run.worker([], { PROBE_VERSION: "2" });
    await newer.says(/probe is version 1 there and 2 here/);
    const notices = [];
    assert.equal((await api.compute({ ...run.options, onNotice: (line) => notices.push(line) })).skipped, 2 * SERIES);
    assert.match(notices.join(), /No live worker has the code or the version/);
    assert.equal(run.probe.runs().length, 0);
    await api.runWorker({ ...run.options, threads: 1, untilIdle: true });
    await run.assertUndisturbed();
  });

  it("drops a job that is not made of ids, warns of eviction, and serves metrics on loopback", async (t) => {
    await withRedis((redis) => redis.flushall().then(() => redis.config("SET", "maxmemory-policy", "allkeys-lru")));
    t.after(() => withRedis((redis) => redis.config("SET", "maxmemory-policy", "noeviction")));
    const run = await newRun(2);
    await withRedis(async (redis) => {
      const [key] = await redis.keys("seriesmill:*:meta");
      const queue = new Queue(key.split(":")[1], { connection: redis, prefix: "seriesmill", skipVersionCheck: true });
      await queue.add("cells", { code: "CO_trev(x,1)" });
      await queue.close();
    });
    const worker = run.worker(["--metrics-port", "0"]);
    const { host, port } = await worker.says(/Serving metrics/);
    assert.equal(host, "127.0.0.1");
    await Promise.all([worker.says(/Dropped a job/), worker.says(/allkeys-lru.*noeviction/)]);
    const get = (path) => fetch(`http://127.0.0.1:${port}${path}`);
    await until("the count of cells", async () =>
      (await (await get("/metrics")).text()).includes(`seriesmill_cells_total ${2 * FEATURES}\n`),
    );
    await until("health", async () => (await get("/healthz")).status === 200);
    await servers.redis.kill();
    await until("ill health", async () => (await get("/healthz")).status === 503);
    await servers.redis.start();
  });

  it("fails a producer before it changes anything when Redis is away, while a worker waits out its time", async () => {
    const run = await newRun(1, { enqueue: false });
    const queue = `redis://:hunter2@127.0.0.1:${await freePort()}`;
    const before = await csvOf(run.db);
    await assert.rejects(api.addSeries(numberedSeries(2), { db: run.db, queue }), /Cannot reach the queue/);
    assert.equal(await csvOf(run.db), before);
    const { code, stderr } = await cli(["compute", "--db", run.db, "--queue", queue, "--verbose"]);
    assert.equal(code, 1);
    const worker = run.worker(["--queue", queue, "--max-time", "1s"]);
    await worker.succeeds();
    await worker.says(/its time is up/);
    assert.doesNotMatch(stderr + worker.output.stderr, /hunter2/);
  });

  it("lets a worker start before its database is made", async () => {
    const db = servers.mariaDb.newDatabase();
    const [log, stop] = [[], new AbortController()];
    const worker = api.runWorker({
      db,
      queue: servers.redis.url,
      threads: 1,
      signal: stop.signal,
      onLog: ({ message }) => log.push(message),
    });
    try {
      await until("the worker to wait", () => log.some((line) => line.includes("seriesmill init")));
      assert.equal((await api.run(numberedSeries(3), { db, queue: servers.redis.url, set: "catch22" })).computed, 66);
    } finally {
      stop.abort();
    }
    assert.equal((await worker).cells, 66);
  });
});
