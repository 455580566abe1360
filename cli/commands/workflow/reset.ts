import type { Command } from "commander";
import {
  addDatabaseOption,
  addPluginOption,
  addQueueOption,
  type DatabaseFlags,
  databaseOptions,
  examples,
} from "../../options.js";
import { count } from "../../terminal.js";
import {
  addJsonOption,
  addYesOption,
  confirmation,
  countSeries,
  type JsonFlag,
  report,
  type YesFlag,
} from "./shared.js";

export function addResetCommand(program: Command): void {
  const command = program
    .command("reset")
    .summary("delete everything, and start again")
    .description("Deletes every series, feature and result, and the database's jobs. It asks first.")
    .option("--set <name>", "then add the features of hctsa, catch24 or catch22 (default: none)")
    .action(action);
  for (const add of [addYesOption, addDatabaseOption, addQueueOption, addPluginOption, addJsonOption]) add(command);
  examples(command, "reset", "reset --set catch22 --yes");
}

async function action(flags: DatabaseFlags & JsonFlag & YesFlag & { readonly set?: string }): Promise<void> {
  const { reset } = await import("../../../api/workflow/reset.js");
  const result = await reset({
    ...databaseOptions(flags),
    set: flags.set,
    ...confirmation(
      flags,
      ({ series, features, results }) =>
        `delete ${countSeries(series)}, ${count(features, "feature")} and ${count(results, "result")}`,
    ),
  });
  const holds = `The database was reset, and holds ${count(result.features, "feature")}.`;
  report(flags, result, result.features > 0 ? holds : 'The database is empty. "seriesmill init" adds features.');
}
