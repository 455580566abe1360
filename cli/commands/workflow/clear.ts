import type { Command } from "commander";
import {
  addDatabaseOption,
  addPluginOption,
  addQueueOption,
  type DatabaseFlags,
  databaseOptions,
  examples,
} from "../../options.js";
import { addSelectionOptions, type SelectionFlags, selectionOf } from "../../selection-options.js";
import { count } from "../../terminal.js";
import {
  addJsonOption,
  addYesOption,
  confirmation,
  countSeries,
  enqueuedLine,
  type JsonFlag,
  report,
  type YesFlag,
} from "./shared.js";

interface Flags extends DatabaseFlags, SelectionFlags, JsonFlag, YesFlag {
  readonly stale?: boolean;
}

export function addClearCommand(program: Command): void {
  const command = program
    .command("clear")
    .summary("make results NULL")
    .description("Makes the selected cells NULL, so that they are computed again. It asks first.")
    .option("--stale", "only results of an earlier version than this code, imported ones too")
    .action(action);
  addQueueOption(addDatabaseOption(addYesOption(command)), { enqueue: true });
  for (const add of [addPluginOption, addJsonOption, addSelectionOptions]) add(command);
  examples(command, "clear --ts 3,7", "clear --feature 'CO_trev_*' --yes", "clear --stale");
}

async function action(flags: Flags): Promise<void> {
  const { clear } = await import("../../../api/workflow/clear.js");
  const noun = flags.stale ? "stale result" : "result";
  const result = await clear({
    ...databaseOptions(flags),
    select: selectionOf(flags),
    stale: flags.stale,
    ...confirmation(
      flags,
      ({ results, series, features }) =>
        `clear ${count(results, noun)} of ${countSeries(series)} and ${count(features, "feature")}`,
    ),
  });
  report(flags, result, `Cleared ${count(result.cleared, noun)}.`, enqueuedLine(result));
}
