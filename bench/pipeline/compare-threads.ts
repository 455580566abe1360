import { execFileSync, spawnSync } from "node:child_process";
import { medianRun, printTable } from "../benchmark.js";
import type { Usage } from "./support.js";

export interface Comparison<Run extends Usage = Usage> {
  readonly one: Run;
  readonly two: Run;
  /** One thread, with its process held to one core. Undefined without taskset. */
  readonly confined: Run | undefined;
}

/** The median run of each kind. The kinds take turns, so that a machine's drift falls on all alike. */
export async function compareThreads<Run extends Usage>(
  rounds: number,
  measure: (threads: number) => Promise<Run>,
): Promise<Comparison<Run>> {
  const all: Comparison<Run>[] = [];
  for (let round = 0; round < rounds; round++)
    all.push({ one: await measure(1), two: await measure(2), confined: await onOneCore(() => measure(1)) });
  const typical = (runs: readonly Run[]): Run => medianRun(runs, ({ seconds }) => seconds);
  return {
    one: typical(all.map(({ one }) => one)),
    two: typical(all.map(({ two }) => two)),
    confined: all[0].confined && typical(all.flatMap(({ confined }) => confined ?? [])),
  };
}

export function printComparisons(rows: readonly (Comparison & { work: string; target: string })[]): void {
  const usage = ({ seconds, cpuSeconds, megabytes }: Usage): number[] => [seconds, cpuSeconds / seconds, megabytes];
  printTable(
    [
      "work",
      ...["1 thread, s", "2 threads, s"].flatMap((time) => [time, "cores busy", "MB"]),
      "ratio",
      "target",
      "1 thread held to one core, s",
      "its ratio",
    ],
    rows.map(({ work, target, one, two, confined }) => [
      work,
      ...usage(one),
      ...usage(two),
      one.seconds / two.seconds,
      target,
      ...(confined ? [confined.seconds, confined.seconds / two.seconds] : ["needs taskset", ""]),
    ]),
  );
}

/** Confines the processes that `measure` starts. Otherwise one thread's compiler and main thread borrow a second core. */
async function onOneCore<Result>(measure: () => Promise<Result>): Promise<Result | undefined> {
  const pid = String(process.pid);
  const cores = spawnSync("taskset", ["-cp", pid], { encoding: "utf8" }).stdout?.match(/: (\d\S*)/)?.[1];
  if (cores === undefined) return undefined;
  execFileSync("taskset", ["-cp", String(Number.parseInt(cores, 10)), pid]);
  try {
    return await measure();
  } finally {
    execFileSync("taskset", ["-cp", cores, pid]);
  }
}
