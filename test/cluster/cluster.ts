import assert from "node:assert/strict";
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { after, afterEach, before } from "node:test";
import { createConnection } from "mysql2/promise";
import { builtApi, startCli, until } from "../support/cli.js";
import { type MariaDb, type RedisServer, startMariaDb, startRedis } from "../support/servers.js";
import { assertConsistent } from "../support/stores.js";
import { csvOf, numberedSeries, PLUGIN, probeFiles, undisturbedCsv } from "../worker/probe.js";

export const api = await builtApi();
export const SERIES = 40;

/** Starts MariaDB and Redis around a suite, and ends each test's workers after it. */
export function useCluster() {
  const servers = {} as { mariaDb: MariaDb; redis: RedisServer };
  const started: ReturnType<typeof startCli>[] = [];
  let expected: string;
  before(async () => {
    [servers.mariaDb, servers.redis, expected] = await Promise.all([
      startMariaDb(),
      startRedis(),
      undisturbedCsv(SERIES),
    ]);
  });
  afterEach(() => {
    for (const { child } of started.splice(0)) child.kill("SIGKILL");
  });
  after(() => Promise.all([servers.mariaDb?.kill(), servers.redis?.kill()]));

  /** A new database whose series are added and enqueued. Its workers stop at series 20 until `probe.open()`. */
  async function newRun(count = SERIES, { db = servers.mariaDb.newDatabase(), enqueue = true } = {}) {
    const options = { db, queue: servers.redis.url, plugins: [PLUGIN] };
    const probe = probeFiles();
    await api.init({ ...options, set: "catch22" });
    await api.addSeries(numberedSeries(count), { ...options, enqueue });

    function worker(flags: string[] = [], env = {}) {
      const settings = {
        SERIESMILL_DB: db,
        SERIESMILL_QUEUE: options.queue,
        SERIESMILL_PLUGINS: PLUGIN,
        ...probe.env,
        ...env,
      };
      const process = startCli(["worker", "--threads", "1", ...flags], { env: settings });
      started.push(process);
      const log = () =>
        process.output.stderr
          .split("\n")
          .slice(0, -1)
          .map((line) => JSON.parse(line));
      const says = (pattern: RegExp) =>
        until(`a worker to say ${pattern}`, () => log().find(({ msg }) => pattern.test(msg)));
      const succeeds = async () => assert.equal((await process.exited).code, 0, process.output.stderr);
      return { ...process, pid: process.child.pid, log, says, succeeds };
    }

    async function assertUndisturbed() {
      assert.equal(await csvOf(db), expected);
      await assertConsistent(db);
    }

    const cells = async () => (await api.status({ db })).cells;
    return { ...options, options, probe, worker, cells, assertUndisturbed };
  }

  /** Locks one of the last cells, so that a worker's write stops halfway. Gives a way to wait for that, and to let go. */
  async function obstruct(db: string) {
    const connection = await createConnection(db);
    connection.on("error", () => undefined);
    await connection.query("START TRANSACTION");
    await connection.query("SELECT * FROM Results WHERE ts_id = 30 AND op_id = 24 FOR UPDATE");
    const waiting = "SHOW GLOBAL STATUS WHERE Variable_name = 'Innodb_row_lock_current_waits' AND Value > 0";
    return {
      reached: () => until("a write to be held up", async () => (await servers.mariaDb.query(waiting)).length > 0),
      release: () => connection.destroy(),
    };
  }

  return { servers, newRun, obstruct };
}

/** Forwards connections to a local port, until they are cut. */
export async function startRelay(port: number) {
  const sockets = new Set<Socket>();
  const server = createServer((client) => {
    const upstream = connect(port, "127.0.0.1");
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(from.setNoDelay());
      from
        .on("error", () => undefined)
        .on("close", () => to.destroy())
        .pipe(to);
    }
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const cut = () => {
    for (const socket of sockets) socket.destroy();
    sockets.clear();
  };
  return { port: (server.address() as AddressInfo).port, cut };
}
