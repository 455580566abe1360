import type { Command } from "commander";
import {
  addDatabaseOption,
  addPluginOption,
  addQueueOption,
  type DatabaseFlags,
  databaseOptions,
  examples,
} from "../options.js";
import { count, grouped, print } from "../terminal.js";

export function addInitCommand(program: Command): void {
  const command = program
    .command("init")
    .summary("create a database, or add a feature set to one")
    .description(
      "Creates the database and its tables if they are missing, and adds the features of a set that it lacks.",
    )
    .option(
      "--set <name>",
      "hctsa (default), catch24 or catch22, plus any plugins' features; plugins for those alone; or none",
    )
    .action(async (flags: DatabaseFlags & { readonly set?: string }) => {
      const { init } = await import("../../api/init.js");
      const { database, addedFeatures, features, enqueued } = await init({ ...databaseOptions(flags), set: flags.set });
      print(`${database} holds ${count(features, "feature")} (${grouped(addedFeatures)} new).`);
      if (enqueued > 0) print(`Enqueued ${count(enqueued, "cell")}.`);
    });
  addPluginOption(addQueueOption(addDatabaseOption(command), { enqueue: true }));
  examples(
    command,
    "init",
    "init --set catch24 --db mysql://me@localhost/eeg",
    "init --set none --db sql_settings.conf",
  );
}
