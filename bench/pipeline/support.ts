import { closeSync, mkdirSync, openSync, readFileSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { readMasterCosts } from "../../sql/queries/master-costs.js";
import { cliOk, scratchFolder } from "../../test/support/cli.js";
import { seeded } from "../../test/support/random.js";
import { installHint, type MariaDb, type RedisServer, startMariaDb, startRedis } from "../../test/support/servers.js";
import { usingDatabase } from "../../test/support/stores.js";

export interface Usage {
  readonly seconds: number;
  readonly cpuSeconds: number;
  /** How long the main thread was busy: starting, reading, planning, storing and exporting. */
  readonly mainThreadSeconds: number;
  /** The peak resident size. */
  readonly megabytes: number;
}

/** Runs the built command as a user would, in a new folder, and measures the whole process. */
export async function timeCommand(...args: string[]): Promise<Usage> {
  const cwd = scratchFolder();
  const env = { BENCH_USAGE: join(cwd, "usage.json") };
  const start = performance.now();
  await cliOk(args, {
    cwd,
    env,
    node: ["--import", new URL("usage-probe.mjs", import.meta.url).href],
  });
  return { seconds: (performance.now() - start) / 1000, ...JSON.parse(readFileSync(env.BENCH_USAGE, "utf8")) };
}

export async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** A noisy oscillation (an AR(2) process), to six digits as an instrument might give. */
export function generatedSeries(seed: number, length: number): number[] {
  const { normal } = seeded(seed);
  const values = [0, 0];
  for (let i = 0; i < length; i++) values.push(1.2 * values[i + 1] - 0.6 * values[i] + normal());
  return values.slice(2).map((value) => Number(value.toPrecision(6)));
}

/** Writes a file a series and an hctsa list of them, and gives the list's path. */
export function generatedList(scratch: string, count: number, length: number): string {
  const folder = join(scratch, `${count}x${length}`);
  mkdirSync(folder, { recursive: true });
  const names = Array.from({ length: count }, (_, i) => `s${i}.txt`);
  for (const [i, name] of names.entries()) writeFileSync(join(folder, name), generatedSeries(i, length).join("\n"));
  writeFileSync(join(folder, "INP_ts.txt"), names.map((name) => `${name} generated\n`).join(""));
  return join(folder, "INP_ts.txt");
}

/** Writes one table with a series a row, and gives the arguments that read it. */
export function generatedTable(scratch: string, count: number, length: number): string[] {
  const path = join(scratch, `${count}x${length}.csv`);
  const file = openSync(path, "w");
  for (let i = 0; i < count; i++) writeSync(file, `s${i},${generatedSeries(i, length).join(",")}\n`);
  closeSync(file);
  return [path, "--layout", "rows"];
}

/** Runs work beside MariaDB and Redis with their default settings, or says what to install. */
export async function withServers(work: (mariaDb: MariaDb, redis: RedisServer) => Promise<void>): Promise<void> {
  const hint = installHint("mariadbd", "redis-server");
  if (hint) return console.log(`Skipped; it ${hint}\n`);
  const [mariaDb, redis] = await Promise.all([startMariaDb(), startRedis()]);
  try {
    await work(mariaDb, redis);
  } finally {
    await Promise.all([mariaDb.kill(), redis.kill()]);
  }
}

/** The time that the masters themselves took, by the database's records. */
export async function masterSeconds(db: string): Promise<number> {
  const costs = await usingDatabase(db, readMasterCosts);
  return [...costs.values()].reduce((total, { seconds }) => total + seconds, 0);
}
