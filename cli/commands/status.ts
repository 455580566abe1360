import { setTimeout as sleep } from "node:timers/promises";
import type { Command } from "commander";
import type { Status } from "../../api/status.js";
import { messageOf } from "../../core/errors.js";
import { QUALITY_NAMES } from "../../core/quality.js";
import { addDatabaseOption, addQueueOption, type DatabaseFlags, databaseOptions, examples } from "../options.js";
import { columns, count, duration, grouped, isInputError, print, warn } from "../terminal.js";

interface Flags extends DatabaseFlags {
  readonly json?: boolean;
  readonly watch?: boolean;
}

const WATCH_MILLISECONDS = 2000;
const MASTERS_SHOWN = 5;

export function addStatusCommand(program: Command): void {
  const command = program
    .command("status")
    .summary("show how far the work has come")
    .description(
      "Shows the cells by quality, the rate and time left, workers, jobs, and the masters that fail or cost most.",
    )
    .option("--json", "print JSON; with --watch, an object a line")
    .option("--watch", "show it again every two seconds, until Ctrl-C")
    .action(action);
  addQueueOption(addDatabaseOption(command));
  examples(command, "status", "status --watch --db mysql://me@db/eeg --queue redis://cache", "status --json");
}

async function action(flags: Flags): Promise<void> {
  const { status } = await import("../../api/status.js");
  const options = databaseOptions(flags);
  const first = await status(options);
  show(first, flags);
  while (flags.watch) {
    await sleep(WATCH_MILLISECONDS);
    try {
      show(await status(options), flags);
    } catch (error) {
      if (isInputError(error)) throw error;
      warn(messageOf(error));
    }
  }
  if (first.jobs !== null && "error" in first.jobs) throw new Error(first.jobs.error);
}

function show(status: Status, { json, watch }: Flags): void {
  if (watch && !json) process.stdout.write(process.stdout.isTTY ? "\x1b[H\x1b[J" : `\n${new Date().toISOString()}\n`);
  if (json) print(JSON.stringify(status, null, watch ? 0 : 2));
  else print([...columns(summary(status)), ...details(status)].join("\n"));
}

function summary({
  database,
  series,
  masters,
  features,
  cells,
  cellsPerSecond,
  secondsLeft,
  workers,
  jobs,
}: Status): string[][] {
  const share = cells.total > 0 ? ` (${(Math.floor((1000 * cells.computed) / cells.total) / 10).toFixed(1)}%)` : "";
  const rows = [
    ["database", database],
    ["series", grouped(series)],
    ["features", `${grouped(features)} from ${count(masters, "master")}`],
    ["cells", `${grouped(cells.computed)} of ${grouped(cells.total)} computed${share}`],
    ...QUALITY_NAMES.flatMap((name, code) =>
      code < 2 || cells.quality[code] > 0 ? [[`  ${name}`, grouped(cells.quality[code])]] : [],
    ),
    ["  NULL", grouped(cells.null)],
  ];
  if (cells.requested > 0) rows.push(["requested", count(cells.requested, "cell")]);
  if (cellsPerSecond > 0) rows.push(["rate", `${grouped(cellsPerSecond)} cells a second`]);
  if (secondsLeft !== null) rows.push(["time left", duration(secondsLeft)]);
  if (jobs !== null)
    rows.push([
      "jobs",
      "error" in jobs
        ? "unknown: the queue cannot be reached"
        : `${grouped(jobs.waiting)} waiting, ${grouped(jobs.active)} active`,
    ]);
  if (jobs !== null || workers.length > 0 || cells.requested > 0)
    rows.push(["workers", workers.length > 0 ? grouped(workers.length) : "none alive"]);
  return rows;
}

function details({ workers, failing, costliest }: Status): string[] {
  const section = (title: string, rows: string[][]): string[] =>
    rows.length === 0 ? [] : ["", title, ...columns(rows, "  ")];
  return [
    ...section(
      "Workers",
      workers.map(({ host, pid, threads, servesQueue, cells, cellsPerSecond }) => [
        `${host}:${pid}`,
        servesQueue ? "queue" : "local",
        count(threads, "thread"),
        count(cells, "cell"),
        `${grouped(cellsPerSecond)} a second`,
      ]),
    ),
    ...section(
      "Masters that fail most",
      failing.map(({ master, series, firstSeriesId, message }) => [
        master,
        count(series, "series", "series"),
        `ts_id ${firstSeriesId}: ${message || "no message"}`,
      ]),
    ),
    ...section(
      "Masters that cost most",
      costliest
        .slice(0, MASTERS_SHOWN)
        .map(({ master, runs, seconds, share }) => [
          master,
          `${(100 * share).toFixed(1)}%`,
          `${((1000 * seconds) / runs).toFixed(2)} ms a series`,
        ]),
    ),
  ];
}
