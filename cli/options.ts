/** Flags that several commands share. Each `add…` declares some, and its partner turns them into the API's options. */
import { delimiter } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { DatabaseOptions, QueueOptions } from "../api/session.js";
import type { ThreadOptions } from "../api/settings.js";
import { warn } from "./terminal.js";

export interface DatabaseFlags {
  readonly db?: string;
  readonly queue?: string;
  readonly enqueue?: boolean;
  readonly plugin?: readonly string[];
}

/** Shows examples under a command's help. Each is what follows `seriesmill`. */
export function examples(command: Command, ...lines: string[]): Command {
  return command.addHelpText("after", `\nExamples:\n${lines.map((line) => `  seriesmill ${line}`).join("\n")}`);
}

export function addDatabaseOption(command: Command): Command {
  const help = "a mysql:// URL, an sql_settings.conf, or an embedded database's path (default: seriesmill.db)";
  return command.option("--db <database>", `${help} (env: SERIESMILL_DB)`);
}

/** With `enqueue`, also `--no-enqueue`, for a command that leaves NULL cells. */
export function addQueueOption(command: Command, { enqueue = false } = {}): Command {
  command.option("--queue <url>", "a redis:// URL for work by workers, or none (env: SERIESMILL_QUEUE)");
  return enqueue ? command.option("--no-enqueue", "with a queue, leave the new NULL cells off it") : command;
}

export function addPluginOption(command: Command): Command {
  return command.option(
    "--plugin <file>",
    "a module of your own operations; may be repeated (env: SERIESMILL_PLUGINS)",
    repeated,
  );
}

/** From --db, --queue, --no-enqueue and --plugin, or the environment. Notices go to standard error. */
export function databaseOptions(flags: DatabaseFlags): DatabaseOptions & QueueOptions {
  const { SERIESMILL_DB, SERIESMILL_QUEUE, SERIESMILL_PLUGINS } = process.env;
  const queue = flags.queue ?? (SERIESMILL_QUEUE || undefined);
  return {
    db: flags.db ?? (SERIESMILL_DB || undefined),
    queue: queue === "none" ? undefined : queue,
    enqueue: flags.enqueue,
    plugins: flags.plugin ?? SERIESMILL_PLUGINS?.split(delimiter).filter((path) => path !== ""),
    onNotice: warn,
  };
}

export function addThreadOptions(command: Command): Command {
  return command
    .hook("preAction", async () => (await import("./compiler-settings.js")).compileSparingly())
    .addOption(
      new Option("--threads <count>", "threads to compute on (default: one a core)")
        .env("SERIESMILL_THREADS")
        .argParser(parseNumber),
    )
    .option("--time-limit <time>", "for one master on one series, such as 90s or 2h (default: 10m)", parseSeconds)
    .option(
      "--memory-limit <size>",
      "for one master on one series, such as 500MB or 4GB (default: 2GB)",
      parseMegabytes,
    );
}

export function threadOptions({ threads, timeLimit, memoryLimit }: ThreadOptions): ThreadOptions {
  return { threads, timeLimit, memoryLimit };
}

/** For a flag that may be given more than once. */
export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function parseNumber(text: string): number {
  return parseQuantity(text, { "": 1 }, "Give a number.");
}

export function parseSeconds(text: string): number {
  const units = { "": 1, ms: 0.001, s: 1, m: 60, min: 60, h: 3600, d: 86_400 };
  return parseQuantity(text, units, "Give seconds, or a time such as 90s, 10m or 2h.");
}

function parseMegabytes(text: string): number {
  return Math.round(
    parseQuantity(text, { "": 1, m: 1, mb: 1, g: 1024, gb: 1024 }, "Give megabytes, or a size such as 500MB or 4GB."),
  );
}

function parseQuantity(text: string, units: Readonly<Record<string, number>>, remedy: string): number {
  const [, number, unit] = /^(-?\d+(?:\.\d+)?) ?([a-z]*)$/.exec(text.trim().toLowerCase()) ?? [];
  if (number === undefined || !Object.hasOwn(units, unit)) throw new InvalidArgumentError(remedy);
  return Number(number) * units[unit];
}
