import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, it } from "node:test";
import { builtApi, cli, cliOk, scratchFolder } from "../support/cli.js";
import { freePort, type MariaDb, needs, type RedisServer, startMariaDb, startRedis } from "../support/servers.js";
import { numberedSeries } from "../worker/probe.js";

const api = await builtApi();
const folder = scratchFolder();

function certificate(name: string, subject: string) {
  const [cert, key] = ["pem", "key"].map((extension) => join(folder, `${name}.${extension}`));
  const request = ["req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes", "-days", "2"];
  execFileSync(
    "openssl",
    [...request, "-subj", `/CN=${name}`, "-addext", `subjectAltName=${subject}`, "-out", cert, "-keyout", key],
    { stdio: "ignore" },
  );
  return { cert, key };
}

describe("TLS and passwords", needs("mariadbd", "redis-server", "openssl"), () => {
  let mariaDb: MariaDb;
  let redis: RedisServer;
  let redisPort: number;
  let ours: ReturnType<typeof certificate>;
  let stranger: typeof ours;
  const db = (parameters: string, host = "127.0.0.1") =>
    `mysql://me:hunter2@${host}:${mariaDb.port}/secure${parameters}`;
  const queue = (parameters: string, password = "hunter2") =>
    `rediss://:${password}@127.0.0.1:${redisPort}${parameters}`;

  before(async () => {
    [ours, stranger] = [certificate("ours", "IP:127.0.0.1"), certificate("stranger", "IP:127.0.0.1")];
    redisPort = await freePort();
    mariaDb = await startMariaDb(`--ssl-cert=${ours.cert}`, `--ssl-key=${ours.key}`);
    const tls = [
      "--tls-port",
      String(redisPort),
      "--tls-cert-file",
      ours.cert,
      "--tls-key-file",
      ours.key,
      "--tls-auth-clients",
      "no",
    ];
    redis = await startRedis(() => [...tls, "--requirepass", "hunter2"]);
    await mariaDb.query(
      "CREATE USER me@'127.0.0.1' IDENTIFIED BY 'hunter2' REQUIRE SSL; GRANT ALL ON secure.* TO me@'127.0.0.1'",
    );
    await api.init({ db: db(`?ssl-ca=${ours.cert}`), set: "catch22" });
  });
  after(() => Promise.all([mariaDb?.kill(), redis?.kill()]));

  it("computes over TLS, with passwords from the environment and a file, and prints neither", async () => {
    const options = { db: db(`?ssl-ca=${ours.cert}`), queue: queue(`/3?ssl-ca=${ours.cert}`) };
    await api.addSeries(numberedSeries(2), options);
    writeFileSync(join(folder, "password"), "hunter2\n");
    const env = {
      SERIESMILL_DB: options.db.replace(":hunter2", ""),
      SERIESMILL_DB_PASSWORD_FILE: join(folder, "password"),
      SERIESMILL_QUEUE: options.queue.replace(":hunter2@", ""),
      SERIESMILL_QUEUE_PASSWORD: "hunter2",
    };
    const { stderr } = await cliOk(["worker", "--until-idle", "--threads", "1"], { env });
    const status = await api.status(options);
    assert.equal(status.cells.computed, 44);
    assert.doesNotMatch(stderr + JSON.stringify(status), /hunter2/);
  });

  it("refuses a certificate that is unknown or for another name, unless told not to check", async () => {
    const refused = { name: "InputError", message: /with TLS/ };
    await assert.rejects(api.status({ db: db("") }), /refused the login/);
    await assert.rejects(api.status({ db: db("?ssl-mode=verify-identity") }), refused);
    await assert.rejects(api.status({ db: db(`?ssl-ca=${stranger.cert}`) }), refused);
    await assert.rejects(api.status({ db: db(`?ssl-ca=${ours.cert}`, "localhost") }), refused);
    const unchecked = { db: db("?ssl-mode=required"), queue: queue("?ssl-mode=required") };
    assert.deepEqual((await api.status(unchecked)).jobs, { waiting: 0, active: 0 });
    await assert.rejects(api.compute({ ...unchecked, queue: queue(`?ssl-ca=${stranger.cert}`) }), refused);
  });

  it("ends a worker whose password is wrong, since waiting would not help", async () => {
    const { code, stderr } = await cli([
      "worker",
      "--verbose",
      "--db",
      db("?ssl-mode=required"),
      "--queue",
      queue("?ssl-mode=required", "hunter3"),
    ]);
    assert.equal(code, 2);
    assert.match(stderr, /refused the login/);
    assert.doesNotMatch(stderr, /hunter/);
  });
});
