import { type Command, Option } from "commander";
import type { WorkerOptions } from "../../api/worker.js";
import { messageOf } from "../../core/errors.js";
import type { Log } from "../../worker/queue/worker-log.js";
import { stopSignal } from "../interrupt.js";
import {
  addDatabaseOption,
  addPluginOption,
  addQueueOption,
  addThreadOptions,
  type DatabaseFlags,
  databaseOptions,
  examples,
  parseNumber,
  parseSeconds,
} from "../options.js";
import { isInputError, say, verbosity, warn, withoutPasswords } from "../terminal.js";

interface Flags extends DatabaseFlags, WorkerOptions {
  readonly log?: "text" | "json";
}

export function addWorkerCommand(program: Command): void {
  const command = program
    .command("worker")
    .summary("compute the jobs on the queue")
    .description("Serves a database's queue. Workers may come and go at any time; SIGTERM saves what is computed.")
    .option("--until-idle", "exit when no requested cell is left")
    .option("--max-time <time>", "stop after this long, such as 110m", parseSeconds)
    .option("--grace <time>", "the most time to take over stopping (default: 20s)", parseSeconds)
    .option(
      "--lock-time <time>",
      "the silence after which other workers take this one's jobs (default: 30s)",
      parseSeconds,
    )
    .option("--metrics-port <port>", "serve /metrics and /healthz", parseNumber)
    .option("--metrics-host <address>", "the address for those (default: 127.0.0.1)")
    .addOption(
      new Option("--log <format>", "the form of the log (default: text on a terminal, else json)").choices([
        "text",
        "json",
      ]),
    )
    .action(action);
  for (const add of [addThreadOptions, addDatabaseOption, addQueueOption, addPluginOption]) add(command);
  examples(
    command,
    "worker --db mysql://me@db/eeg --queue redis://cache",
    "worker --threads 8 --until-idle --max-time 110m",
    "worker --metrics-port 9464",
  );
}

async function action(flags: Flags): Promise<void> {
  const signal = stopSignal(undefined, Infinity);
  const { runWorker } = await import("../../api/worker.js");
  const isJson = (flags.log ?? (process.stderr.isTTY ? "text" : "json")) === "json";
  const onLog = isJson ? await jsonLog() : textLog;
  try {
    await runWorker({ ...flags, ...databaseOptions(flags), signal, onLog });
  } catch (error) {
    if (!isJson || verbosity.verbose) throw error;
    onLog({ level: "error", message: messageOf(error) });
    process.exitCode = isInputError(error) ? 2 : 1;
  }
}

async function jsonLog(): Promise<Log> {
  const { pino } = await import("pino");
  const formatters = { level: (level: string) => ({ level }) };
  const logger = pino(
    { level: verbosity.quiet ? "warn" : "info", timestamp: pino.stdTimeFunctions.isoTime, formatters },
    process.stderr,
  );
  return ({ level, message, fields = {} }) => logger[level](fields, "%s", withoutPasswords(message));
}

const textLog: Log = ({ level, message, fields = {} }) => {
  const details = Object.entries(fields).map(([name, value]) => ` ${name}=${value}`);
  (level === "info" ? say : warn)(`${new Date().toISOString()} ${level} ${message}${details.join("")}`);
};
