import type { Command } from "commander";
import type { ThreadOptions } from "../../api/settings.js";
import { addInputOptions, parseInputOptions } from "../input-options.js";
import { stopSignal } from "../interrupt.js";
import {
  addDatabaseOption,
  addPluginOption,
  addQueueOption,
  addThreadOptions,
  type DatabaseFlags,
  databaseOptions,
  examples,
  threadOptions,
} from "../options.js";
import { addOutputOptions, parseOutputOptions } from "../output-options.js";
import { ProgressDisplay } from "../progress.js";
import { count, say } from "../terminal.js";
import { DRY_RUN_HELP, describeAdded, dryRun, INPUT_HELP, reportInput } from "./add.js";

interface Flags extends DatabaseFlags, ThreadOptions {
  readonly set?: string;
  readonly output?: string;
  readonly dryRun?: boolean;
}

export function addRunCommand(program: Command): void {
  const command = program
    .command("run")
    .summary("compute the features of some series, from files to matrix")
    .description(
      "Creates the database, adds the series, computes their features and exports them. Run again, it resumes.",
    )
    .argument("<input...>", INPUT_HELP)
    .option(
      "--set <name>",
      "hctsa (default), catch24 or catch22, plus any plugins' features; or plugins for those alone",
    )
    .option(
      "-o, --output <file>",
      "the matrix: .csv, .tsv, .parquet or .mat (default: standard output, unless it is a terminal)",
    )
    .option("--dry-run", DRY_RUN_HELP)
    .action(action);
  for (const add of [
    addOutputOptions,
    addThreadOptions,
    addDatabaseOption,
    addQueueOption,
    addPluginOption,
    addInputOptions,
  ])
    add(command);
  examples(
    command,
    "run INP_ts.txt -o features.csv",
    "run recordings/ --set catch24 --threads 4 -o features.parquet",
    "run table.csv --dry-run",
  );
}

async function action(inputs: string[], flags: Flags): Promise<void> {
  if (flags.dryRun) return dryRun(inputs, flags);
  const { run } = await import("../../api/run.js");
  const output = flags.output ?? (process.stdout.isTTY ? undefined : "-");
  const progress = new ProgressDisplay();
  const result = await progress.during(
    run(inputs, {
      ...databaseOptions(flags),
      ...threadOptions(flags),
      ...(await parseOutputOptions(flags)),
      read: await parseInputOptions(flags, reportInput),
      set: flags.set,
      output,
      signal: stopSignal("Stopping. The same command resumes from here."),
      onRead: progress.onRead,
      onAdded: (counts) => say(describeAdded(counts)),
      onProgress: progress.onProgress,
    }),
  );
  progress.summarise(result);
  if (output === undefined) say("The results are in the database. Run again with -o FILE to write them out.");
  else if (output !== "-")
    say(`Wrote ${count(result.ids.length, "series", "series")} by ${count(result.features, "feature")} to ${output}.`);
}
