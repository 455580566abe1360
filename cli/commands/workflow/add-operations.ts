import type { Command } from "commander";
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

interface Flags extends DatabaseFlags, JsonFlag {
  readonly encoding?: string;
}

export function addOperationCommands(program: Command): void {
  const add = program.commands.find((command) => command.name() === "add") as Command;
  const masters = add
    .command("mops")
    .summary("add master operations")
    .description('Adds masters from lines of "call label", such as "CO_trev(x_z,7) trev_7". # starts a comment.')
    .action(async (files: string[], flags: Flags) => {
      const { addMasters } = await import("../../../api/workflow/add-operations.js");
      const result = await addMasters(files, { ...databaseOptions(flags), encoding: flags.encoding });
      report(flags, result, describeAdded(result, "master"));
    });
  const features = add
    .command("ops")
    .summary("add features of masters")
    .description(
      'Adds features from lines of "LABEL[.field] name keywords", such as "trev_7.raw trev_7_raw nonlinear,mine". ' +
        "The series already there get NULL cells for them.",
    )
    .action(async (files: string[], flags: Flags) => {
      const { addFeatures } = await import("../../../api/workflow/add-operations.js");
      const result = await addFeatures(files, { ...databaseOptions(flags), encoding: flags.encoding });
      report(flags, result, describeAdded(result, "feature"), enqueuedLine(result));
    });
  for (const command of [masters, features]) {
    command
      .argument("<file...>", "a list, or - for standard input")
      .option("--encoding <name>", "the list's encoding, where it cannot be detected");
    addJsonOption(addPluginOption(addQueueOption(addDatabaseOption(command), { enqueue: true })));
  }
  examples(masters, "add mops INP_mops.txt", "add mops my_mops.txt --plugin my-operations.mjs");
  examples(features, "add ops INP_ops.txt", "add ops my_ops.txt --plugin my-operations.mjs");
}

function describeAdded({ added, skipped }: { added: number; skipped: number }, noun: string): string {
  return `Added ${count(added, noun)}${skipped > 0 ? `; skipped ${grouped(skipped)} already there` : ""}.`;
}
