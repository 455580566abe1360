import type { Command } from "commander";
import { addInputOptions, parseInputOptions } from "../input-options.js";
import {
  addDatabaseOption,
  addPluginOption,
  addQueueOption,
  type DatabaseFlags,
  databaseOptions,
  examples,
} from "../options.js";
import { ProgressDisplay } from "../progress.js";
import { count, grouped, print, printable, say, warn } from "../terminal.js";

export const INPUT_HELP =
  "an hctsa list or .mat, a table, a one-column file, a folder, a glob, or - for standard input";
export const DRY_RUN_HELP = "read and check the input, list its series, and change nothing";

export function addAddCommand(program: Command): void {
  const add = program
    .command("add")
    .summary("add series, masters or features")
    .description("Adds items and their NULL cells. Repeats are skipped.");
  examples(add, "add ts INP_ts.txt", "add ts --help");
  const command = add
    .command("ts")
    .summary("add time series")
    .description("Adds time series. If one is refused, none is added. The same name with the same data is skipped.")
    .argument("<input...>", INPUT_HELP)
    .option("--dry-run", DRY_RUN_HELP)
    .action(action);
  addInputOptions(addPluginOption(addQueueOption(addDatabaseOption(command), { enqueue: true })));
  examples(
    command,
    "add ts INP_ts.txt",
    "add ts recordings/ --keywords pilot --skip-invalid",
    "add ts table.csv --dry-run",
  );
}

async function action(inputs: string[], flags: DatabaseFlags & { readonly dryRun?: boolean }): Promise<void> {
  if (flags.dryRun) return dryRun(inputs, flags);
  const { addSeries } = await import("../../api/add-series.js");
  const read = await parseInputOptions(flags, reportInput);
  const result = await addSeries(inputs, { ...databaseOptions(flags), read, onRead: new ProgressDisplay().onRead });
  print(describeAdded(result));
  if (result.enqueued > 0) print(`Enqueued ${count(result.enqueued, "cell")}.`);
}

export async function dryRun(inputs: string[], flags: DatabaseFlags): Promise<void> {
  const { previewSeries } = await import("../../api/add-series.js");
  const read = await parseInputOptions(flags, reportInput);
  print("name\tlength\tkeywords");
  const { added, skipped } = await previewSeries(inputs, {
    ...databaseOptions(flags),
    read,
    onSeries: ({ name, values, keywords }) =>
      print(`${printable(name)}\t${values.length}\t${printable(keywords.join(","))}`),
  });
  say(`Would add ${count(added, "series", "series")}${repeats(skipped)}. Nothing was changed.`);
}

export function describeAdded({ added, skipped }: { readonly added: number; readonly skipped: number }): string {
  return `Added ${count(added, "series", "series")}${repeats(skipped)}.`;
}

/** A series that is left out is reported even under --quiet. */
export function reportInput(line: string): void {
  (line.startsWith("Skipped") ? warn : say)(line);
}

function repeats(skipped: number): string {
  return skipped > 0 ? `; skipped ${grouped(skipped)} already there` : "";
}
