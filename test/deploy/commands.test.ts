/** Runs the deployment files' own commands and settings without containers, on this machine's servers. */
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, before, describe, it } from "node:test";
import { promisify } from "node:util";
import { builtApi, dist, scratchFolder, startCli, until } from "../support/cli.js";
import { freePort, type MariaDb, needs, type RedisServer, startMariaDb, startRedis } from "../support/servers.js";
import { numberedSeries } from "../worker/probe.js";
import { compose, deployment, slurmScript } from "./files.js";

const api = await builtApi();
const PASSWORDS = { SERIESMILL_DB_PASSWORD: "db pass", SERIESMILL_QUEUE_PASSWORD: "queue pass" };

const succeeds = (program: string, args: string[], env = {}) =>
  promisify(execFile)(program, args, { env: { ...process.env, ...env } }).then(
    () => true,
    () => false,
  );

function isHealthy({ healthcheck, environment }) {
  const [form, ...words] = healthcheck.test;
  return form === "CMD"
    ? succeeds(words[0], words.slice(1), environment)
    : succeeds("sh", ["-c", ...words], environment);
}

describe("the deployment files' commands", needs("mariadbd", "redis-server"), () => {
  const secrets = scratchFolder();
  let mariaDb: MariaDb;
  let redis: RedisServer;
  let metricsPort: number;
  let added = 0;

  /** Fills in variables as Compose does, and swaps the containers' hosts, ports and folders for local ones. */
  const local = (part) =>
    JSON.parse(
      JSON.stringify(part)
        .replace(/\$\{(\w+):([?-])([^}]*)\}/g, (_, name, kind, rest) => (kind === "-" ? rest : PASSWORDS[name]))
        .replace(/(?<=\/\/|@)(mysql|redis)(?=:\d)|0\.0\.0\.0/g, "127.0.0.1")
        .replace(
          /\b(3306|6379|9464)\b/g,
          (port) => ({ 3306: mariaDb?.port, 6379: redis?.port, 9464: metricsPort })[port],
        )
        .replaceAll("/secrets", secrets),
    );
  const options = () => ({
    db: `mysql://seriesmill:db%20pass@127.0.0.1:${mariaDb.port}/seriesmill`,
    queue: `redis://:queue%20pass@127.0.0.1:${redis.port}`,
  });
  const addWork = () => api.addSeries(numberedSeries(1, ++added), options());
  const isComputed = async () => (await api.status(options())).cells.computed === 22 * added;

  async function assertServes(args: string[], env, isReady: () => Promise<boolean>) {
    assert.equal(await isReady(), false);
    await addWork();
    const worker = startCli(args, { env });
    await until("the worker to be ready", isReady);
    await until("the cells", isComputed);
    worker.child.kill("SIGTERM");
    assert.equal((await worker.exited).code, 0, worker.output.stderr);
  }

  before(async () => {
    metricsPort = await freePort();
    mariaDb = await startMariaDb(...compose.services.mysql.command);
    redis = await startRedis(() => local(compose.services.redis.command));
    // What the MySQL image does with these settings.
    const { MYSQL_DATABASE, MYSQL_USER, MYSQL_PASSWORD } = local(compose.services.mysql.environment);
    const user = `${MYSQL_USER}@'%'`;
    await mariaDb.query(
      `CREATE DATABASE ${MYSQL_DATABASE}; CREATE USER ${user} IDENTIFIED BY ?; GRANT ALL ON ${MYSQL_DATABASE}.* TO ${user}`,
      [MYSQL_PASSWORD],
    );
    await api.init({ ...options(), set: "catch22" });
  });
  after(() => Promise.all([mariaDb?.kill(), redis?.kill()]));

  it("Compose", async () => {
    const services = local(compose.services);
    assert.ok(await isHealthy(services.mysql));
    assert.ok(await isHealthy(services.redis));
    assert.ok(!(await isHealthy({ ...services.redis, environment: {} })));
    await assertServes(services.worker.command, services.worker.environment, () => isHealthy(services.worker));
  });

  it("Kubernetes", async () => {
    writeFileSync(join(secrets, "db-password"), PASSWORDS.SERIESMILL_DB_PASSWORD);
    writeFileSync(join(secrets, "queue-password"), PASSWORDS.SERIESMILL_QUEUE_PASSWORD);
    const { args, env, ports, readinessProbe } = local(deployment.spec.template.spec.containers[0]);
    const { path, port } = readinessProbe.httpGet;
    const url = `http://127.0.0.1:${ports.find(({ name }) => name === port).containerPort}${path}`;
    await assertServes(args, Object.fromEntries(env.map(({ name, value }) => [name, value])), () =>
      fetch(url).then(
        ({ ok }) => ok,
        () => false,
      ),
    );
  });

  it("Slurm", async () => {
    const bin = scratchFolder();
    symlinkSync(join(dist, "cli", "main.js"), join(bin, "seriesmill"));
    const env = {
      PATH: bin + delimiter + process.env.PATH,
      SLURM_CPUS_PER_TASK: "1",
      SERIESMILL_QUEUE: options().queue,
    };
    await addWork();
    assert.ok(!(await succeeds(slurmScript, [], { ...env, SERIESMILL_DB: "" })));
    assert.ok(await succeeds(slurmScript, [], { ...env, SERIESMILL_DB: options().db }));
    assert.ok(await isComputed());
  });
});
