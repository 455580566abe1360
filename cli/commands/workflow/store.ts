import { type Command, Option } from "commander";
import type { StoreOptions } from "../../../api/workflow/store.js";
import {
  addDatabaseOption,
  addPluginOption,
  addQueueOption,
  type DatabaseFlags,
  databaseOptions,
  examples,
} from "../../options.js";
import { count, grouped } from "../../terminal.js";
import { addJsonOption, enqueuedLine, type JsonFlag, report } from "./shared.js";

type Flags = DatabaseFlags & JsonFlag & Pick<StoreOptions, "cells" | "skipMismatched" | "dryRun">;

export function addStoreCommand(program: Command): void {
  const command = program
    .command("store")
    .summary("write a work file's results back")
    .description(
      "Checks a work file's names, data and calls against the database, and writes its results into NULL cells. " +
        "It is safe to repeat, and to run from several machines at once.",
    )
    .argument("<file>", 'a work file from "retrieve"')
    .addOption(
      new Option("--cells <kind>", "fill NULL cells, or also replace errors")
        .choices(["null", "error"])
        .default("null"),
    )
    .option("--skip-mismatched", "store the rest when some series or features differ from the database's")
    .option("--dry-run", "check and count, but write nothing")
    .action(action);
  addJsonOption(addPluginOption(addQueueOption(addDatabaseOption(command), { enqueue: true })));
  examples(command, "store work.db", "store errors.db --cells error --db sql_settings.conf");
}

async function action(file: string, flags: Flags): Promise<void> {
  const { store } = await import("../../../api/workflow/store.js");
  const { cells, skipMismatched, dryRun } = flags;
  const result = await store(file, { ...databaseOptions(flags), cells, skipMismatched, dryRun });
  const skipped = (number: number, why: string): string | false => number > 0 && `Skipped ${grouped(number)} ${why}.`;
  report(
    flags,
    result,
    `${dryRun ? "Would store" : "Stored"} ${count(result.written, "result")}.`,
    skipped(result.kept, "where the database has a result already"),
    skipped(result.overErrors, "where the database has an error; --cells error replaces those"),
    skipped(result.otherVersion, "of an earlier version than the database takes"),
    skipped(result.missing, "of series or features that the database does not have"),
    skipped(result.mismatched, "of series or features that do not match"),
    result.notComputed > 0 && `The work file has ${count(result.notComputed, "cell")} still to compute.`,
    enqueuedLine(result),
  );
}
