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
import { addJsonOption, addYesOption, confirmation, type JsonFlag, KINDS, report, type YesFlag } from "./shared.js";

type Flags = DatabaseFlags & SelectionFlags & JsonFlag & YesFlag;

const EXAMPLES = {
  ts: ["remove ts --ts 3,7", "remove ts --length 0-99 --yes"],
  ops: ["remove ops --op-keyword lengthDependent", "remove ops --feature 'trev_7_*' --yes"],
  mops: ["remove mops trev_7"],
};

export function addRemoveCommand(program: Command): void {
  const remove = program.command("remove").summary("delete series, features or masters");
  examples(remove, ...Object.values(EXAMPLES).flat());
  const subcommand = (name: keyof typeof EXAMPLES, description: string): Command => {
    const command = remove.command(name).description(description);
    for (const add of [addYesOption, addDatabaseOption, addQueueOption, addPluginOption, addJsonOption]) add(command);
    return examples(command, ...EXAMPLES[name]);
  };
  for (const item of KINDS) {
    const command = subcommand(item.kind, `Deletes the selected ${item.plural} and their results. It asks first.`);
    addSelectionOptions(command, item.kind).action((flags: Flags) => removeItems(item, flags));
  }
  subcommand("mops", "Deletes masters with their features and results, which frees their labels. It asks first.")
    .argument("<label...>", "the masters' labels")
    .action(removeByLabel);
}

async function removeItems({ kind, singular, plural }: (typeof KINDS)[number], flags: Flags): Promise<void> {
  const { remove } = await import("../../../api/workflow/remove.js");
  const result = await remove(kind, {
    ...databaseOptions(flags),
    select: selectionOf(flags),
    ...confirmation(
      flags,
      (loss) => `remove ${count(loss[plural], singular, plural)} with ${count(loss.results, "result")}`,
    ),
  });
  report(flags, result, `Removed ${count(result.removed, singular, plural)}.`);
}

async function removeByLabel(labels: string[], flags: Flags): Promise<void> {
  const { removeMasters } = await import("../../../api/workflow/remove.js");
  const masters = count(new Set(labels).size, "master");
  const result = await removeMasters(labels, {
    ...databaseOptions(flags),
    ...confirmation(
      flags,
      ({ features, results }) => `remove ${masters} with ${count(features, "feature")} and ${count(results, "result")}`,
    ),
  });
  report(flags, result, `Removed ${count(result.masters, "master")} and ${count(result.features, "feature")}.`);
}
