import type { Command } from "commander";
import { addDatabaseOption, addPluginOption, type DatabaseFlags, databaseOptions, examples } from "../../options.js";
import { addSelectionOptions, commaList, type SelectionFlags, selectionOf } from "../../selection-options.js";
import { count, grouped, print, printable, printJson } from "../../terminal.js";
import { addJsonOption, type JsonFlag, KINDS, report } from "./shared.js";

interface Flags extends DatabaseFlags, SelectionFlags, JsonFlag {
  readonly add?: readonly string[];
  readonly drop?: readonly string[];
}

const EXAMPLES = {
  ts: [
    "keywords ts",
    "keywords ts --ts 1-20 --add pilot",
    "keywords ts --ts-keyword siezure --add seizure --drop siezure",
  ],
  ops: ["keywords ops --set catch22", "keywords ops --feature 'CO_trev_*' --add favourite"],
};

export function addKeywordsCommand(program: Command): void {
  const keywords = program.command("keywords").summary("list, add or drop keywords");
  examples(keywords, ...EXAMPLES.ts, ...EXAMPLES.ops);
  for (const item of KINDS) {
    const command = keywords
      .command(item.kind)
      .description(`Lists the keywords of the selected ${item.plural} with their counts, or changes them.`)
      .option("--add <keywords>", `give the selected ${item.plural} these keywords`, commaList)
      .option("--drop <keywords>", "take these keywords from them", commaList)
      .action((flags: Flags) => action(item, flags));
    addSelectionOptions(addJsonOption(addPluginOption(addDatabaseOption(command))), item.kind);
    examples(command, ...EXAMPLES[item.kind]);
  }
}

async function action({ kind, singular, plural }: (typeof KINDS)[number], flags: Flags): Promise<void> {
  const { changeKeywords, listKeywords } = await import("../../../api/workflow/keywords.js");
  const { add, drop } = flags;
  const options = { ...databaseOptions(flags), select: selectionOf(flags) };
  if (add !== undefined || drop !== undefined) {
    const result = await changeKeywords(kind, { ...options, add, drop });
    const selected = count(result.selected, singular, plural);
    return report(flags, result, `Changed the keywords of ${grouped(result.changed)} of ${selected}.`);
  }
  const counts = await listKeywords(kind, options);
  if (flags.json) printJson(counts);
  else for (const row of counts) print(`${printable(row.keyword)}\t${row.count}`);
}
