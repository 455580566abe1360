/** Runs the built package: threads and child processes need JavaScript. `npm test` builds first. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const dist = resolve(root, process.env.SERIESMILL_DIST ?? "dist");

const cleanUps: (() => void)[] = [];
process.on("exit", () => {
  for (const cleanUp of cleanUps.reverse()) cleanUp();
});
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));

/** Runs something when this process ends, however it does; the latest first. */
export function atExit(cleanUp: () => void) {
  cleanUps.push(cleanUp);
}

/** A new empty folder, removed at exit. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "seriesmill-test-"));
  atExit(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

export function importBuilt<Module>(path: string): Promise<Module> {
  return import(pathToFileURL(join(dist, path)).href);
}

/** The typed API. It is much quicker than starting a command. */
export const builtApi = () => importBuilt<typeof import("../../index.js")>("index.js");

export interface CliOptions {
  cwd?: string;
  env?: Record<string, string>;
  /** Standard input; closed by default. */
  input?: string;
  /** Flags for Node itself. */
  node?: string[];
}

/** Starts the command. `output` grows as it runs. */
export function startCli(args: string[], { cwd = scratchFolder(), env, input, node = [] }: CliOptions = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(SERIESMILL_|NODE_TEST)/.test(name));
  const child = spawn(process.execPath, [...node, join(dist, "cli", "main.js"), ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
  });
  atExit(() => child.kill("SIGKILL"));
  child.stdin.on("error", () => undefined).end(input);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const exited = new Promise<{ code: number | null; stdout: string; stderr: string }>((done) =>
    child.on("close", (code) => done({ code, ...output })),
  );
  return { child, output, exited };
}

/** Runs the command to its end. */
export function cli(args: string[], options?: CliOptions) {
  return startCli(args, options).exited;
}

/** Runs the command, which must succeed. */
export async function cliOk(args: string[], options?: CliOptions) {
  const result = await cli(args, options);
  assert.equal(result.code, 0, `seriesmill ${args.join(" ")}\n${result.stderr}`);
  return result;
}

/** Waits until a condition holds. The limit only turns a hang into a failure. */
export async function until<Value>(
  what: string,
  look: () => Value | Promise<Value>,
  seconds = 120,
): Promise<NonNullable<Value>> {
  const deadline = Date.now() + 1000 * seconds;
  for (;;) {
    const value = await look();
    if (value) return value;
    assert.ok(Date.now() < deadline, `Gave up waiting for ${what}`);
    await sleep(50);
  }
}
