/** Real MariaDB and Redis servers, on free loopback ports and in scratch folders. */
import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { userInfo } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { atExit, scratchFolder, until } from "./cli.js";

const FOLDERS = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];
const PACKAGES = { mariadbd: "mariadb-server", "redis-server": "redis-server", openssl: "openssl" };

const pathOf = (program: string) => FOLDERS.map((folder) => join(folder, program)).find(existsSync);

/** What to install for these programs, or false if they are all here. */
export function installHint(...programs: (keyof typeof PACKAGES)[]) {
  const missing = programs.filter((program) => pathOf(program) === undefined);
  return missing.length > 0 && `needs: apt-get install ${missing.map((program) => PACKAGES[program]).join(" ")}`;
}

/** The options of a suite that needs programs. Without them it skips, except under CI, where it fails. */
export function needs(...programs: (keyof typeof PACKAGES)[]) {
  const hint = installHint(...programs);
  if (hint && process.env.CI) throw new Error(`This test ${hint}`);
  return { skip: hint };
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

class Server {
  port = 0;
  private child: ChildProcess | undefined;

  constructor(
    private readonly program: string,
    private readonly argumentsFor: (port: number) => string[],
    private readonly ready: RegExp,
  ) {
    atExit(() => this.child?.kill("SIGKILL"));
  }

  get pid() {
    return this.child?.pid;
  }

  /** Starts the server, or starts it again on the same port and files. */
  async start() {
    const isRestart = this.port !== 0;
    for (let tries = 1; ; tries++) {
      // Another process may take a free port before the server does.
      if (!isRestart) this.port = await freePort();
      const child = spawn(pathOf(this.program) ?? this.program, this.argumentsFor(this.port), {
        stdio: ["ignore", "pipe", "pipe"],
      });
      this.child = child;
      let log = "";
      for (const stream of [child.stdout, child.stderr]) {
        stream.on("data", (text) => {
          log += text;
        });
      }
      await until(`${this.program} to start`, () => this.ready.test(log) || child.exitCode !== null);
      if (child.exitCode === null) return this;
      if (tries === 5) throw new Error(`${this.program} did not start:\n${log}`);
    }
  }

  /** Ends it at once, as a crash would. */
  async kill() {
    const { child } = this;
    if (child?.exitCode === null && child.signalCode === null && child.kill("SIGKILL")) await once(child, "close");
  }
}

export class MariaDb extends Server {
  private databases = 0;

  /** The URL of a database that does not exist yet. */
  newDatabase() {
    return `mysql://root@127.0.0.1:${this.port}/test${++this.databases}`;
  }

  /** Runs SQL as root, outside seriesmill, and gives the rows. */
  async query(sql: string, parameters: unknown[] = []) {
    const { createConnection } = await import("mysql2/promise");
    const connection = await createConnection({
      host: "127.0.0.1",
      port: this.port,
      user: "root",
      multipleStatements: true,
    });
    try {
      return (await connection.query(sql, parameters))[0] as Record<string, unknown>[];
    } finally {
      await connection.end();
    }
  }
}

export class RedisServer extends Server {
  get url() {
    return `redis://127.0.0.1:${this.port}`;
  }
}

export async function startMariaDb(...extra: string[]) {
  const folder = scratchFolder();
  const common = [
    "--no-defaults",
    `--datadir=${join(folder, "data")}`,
    `--tmpdir=${folder}`,
    `--user=${userInfo().username}`,
  ];
  const setUp = ["--auth-root-authentication-method=normal", "--skip-test-db", "--skip-name-resolve"];
  await promisify(execFile)(pathOf("mariadb-install-db") ?? "mariadb-install-db", [...common, ...setUp]);
  const local = ["--bind-address=127.0.0.1", `--socket=${join(folder, "socket")}`, "--skip-name-resolve"];
  return new MariaDb(
    "mariadbd",
    (port) => [...common, ...local, `--port=${port}`, ...extra],
    /ready for connections/,
  ).start();
}

/** It saves nothing, so it restarts empty. */
export function startRedis(extra: (port: number) => string[] = () => []) {
  const settings = ["--bind", "127.0.0.1", "--save", "", "--dir", scratchFolder()];
  return new RedisServer(
    "redis-server",
    (port) => [...settings, "--port", String(port), ...extra(port)],
    /Ready to accept/,
  ).start();
}
