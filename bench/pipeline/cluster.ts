import { builtApi } from "../../test/support/cli.js";
import type { MariaDb, RedisServer } from "../../test/support/servers.js";
import { type Benchmark, middle, printTable } from "../benchmark.js";
import { measureStore } from "./store-costs.js";
import { generatedSeries, masterSeconds, secondsOf, timeCommand, withServers } from "./support.js";

const SERIES = 200;
const TINY_JOBS = 40;

export const cluster: Benchmark = {
  name: "cluster",
  title: "MariaDB and Redis on this machine, the full set, series of 1,000 samples",
  run: () =>
    withServers(async (mariaDb, redis) => {
      const store = await measureStore(mariaDb);
      const jobMilliseconds = await measureJob(mariaDb, redis);
      const local = await measureThroughput(mariaDb, undefined, 1);
      const [one, two] = [await measureThroughput(mariaDb, redis, 1), await measureThroughput(mariaDb, redis, 2)];
      const computeMilliseconds = (1000 * local.masters) / SERIES;
      printTable(
        ["measure", "value", "target"],
        [
          [`storing a series' ${store.cells.toLocaleString("en")} cells, ms`, store.storeMilliseconds, "≤ 100"],
          ["the same by an UPDATE a cell, ms", store.updateEachMilliseconds, ""],
          ["adding a series and its NULL cells, ms", store.addMilliseconds, ""],
          ["storing a cell, µs", (1000 * store.storeMilliseconds) / store.cells, ""],
          ["a cell on disk, bytes", store.bytesPerCell, ""],
          ["a job of one cell, from taken to saved, ms", jobMilliseconds, ""],
          ["computing a series, ms", computeMilliseconds, ""],
          ["threads that one busy connection feeds", computeMilliseconds / store.storeMilliseconds, ""],
          ["`compute` on one thread, series a second", local.rate, ""],
          ["one worker of one thread, series a second", one.rate, ""],
          ["two such workers, series a second", two.rate, ""],
          ["queued against local, %", (100 * one.rate) / local.rate, "≥ 85"],
          ["two workers against one", two.rate / one.rate, "≥ 1.6"],
        ],
      );
    }),
};

/** Whole processes, from enqueueing to the last exit. Without Redis it is one local `compute`. */
async function measureThroughput(
  mariaDb: MariaDb,
  redis: RedisServer | undefined,
  workers: number,
): Promise<{ rate: number; masters: number }> {
  const api = await builtApi();
  const db = mariaDb.newDatabase();
  await api.init({ db });
  await api.addSeries(
    Array.from({ length: SERIES }, (_, i) => ({ name: `s${i}`, values: generatedSeries(i, 1000) })),
    { db },
  );
  const flags = ["--db", db, "--threads", "1"];
  const seconds = await secondsOf(async () => {
    if (redis === undefined) return timeCommand("compute", ...flags);
    await api.compute({ db, queue: redis.url, detach: true });
    return Promise.all(
      Array.from({ length: workers }, () => timeCommand("worker", "--until-idle", "--queue", redis.url, ...flags)),
    );
  });
  if ((await api.status({ db })).cells.null > 0) throw new Error("The run left NULL cells.");
  return { rate: SERIES / seconds, masters: await masterSeconds(db) };
}

/** The fixed cost of a job: a worker is given one cell at a time, and logs how long each took. */
async function measureJob(mariaDb: MariaDb, redis: RedisServer): Promise<number> {
  const api = await builtApi();
  const options = { db: mariaDb.newDatabase(), queue: redis.url };
  await api.init({ ...options, set: "catch24" });
  await api.addSeries(
    Array.from({ length: TINY_JOBS }, (_, i) => ({ name: `s${i}`, values: [i, 1] })),
    { db: options.db },
  );
  const stop = new AbortController();
  const seconds: number[] = [];
  const worker = api.runWorker({
    ...options,
    threads: 1,
    signal: stop.signal,
    onLog: ({ fields }) => typeof fields?.seconds === "number" && seconds.push(fields.seconds),
  });
  try {
    for (let id = 1; id <= TINY_JOBS; id++) await api.compute({ ...options, select: { ts: [id], features: ["mean"] } });
  } finally {
    stop.abort();
    await worker;
  }
  return 1000 * middle(seconds);
}
