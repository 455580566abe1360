import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { builtApi, scratchFolder, until } from "../support/cli.js";

export const PLUGIN = fileURLToPath(new URL("probe-plugin.mjs", import.meta.url));
/** catch22's, and the plugin's. */
export const FEATURES = 29;

/** Chaotic series whose first sample is their number, from 1. */
export function numberedSeries(count: number, first = 1) {
  return Array.from({ length: count }, (_, i) => {
    const number = first + i;
    let state = 1 / (number + 1.5);
    const values = Array.from({ length: 80 + number }, () => (state = 3.99 * state * (1 - state)));
    return { name: `s${number}`, keywords: [number % 2 ? "odd" : "even"], values: [number, ...values] };
  });
}

/** The files through which a test watches and holds up the plugin. The gate starts closed. */
export function probeFiles() {
  const folder = scratchFolder();
  const [log, gate] = [join(folder, "log"), join(folder, "gate")];
  writeFileSync(gate, "");
  const runs = () =>
    (existsSync(log) ? readFileSync(log, "utf8").split("\n").slice(0, -1) : []).map((line) => {
      const [pid, series] = line.split(" ").map(Number);
      return { pid, series };
    });
  return {
    env: { PROBE_LOG: log, PROBE_GATE: gate },
    runs,
    open: () => rmSync(gate, { force: true }),
    /** Resolves once a process is held at the gate, in the middle of a job. */
    holds: (pid?: number) =>
      until("a process to reach the gate", () => runs().find((run) => run.pid === pid && run.series >= 20)),
  };
}

export async function csvOf(db: string) {
  const path = join(scratchFolder(), "out.csv");
  await (await builtApi()).exportMatrix(path, { db });
  return readFileSync(path, "utf8");
}

/** The matrix of an undisturbed run on the embedded store. */
export async function undisturbedCsv(count: number) {
  const db = join(scratchFolder(), "expected.db");
  await (await builtApi()).run(numberedSeries(count), { db, set: "catch22", plugins: [PLUGIN], threads: 1 });
  return csvOf(db);
}
