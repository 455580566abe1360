import { type Command, Option } from "commander";
import type { ItemKind, ListedItem } from "../../../api/workflow/index.js";
import { InputError } from "../../../core/errors.js";
import { formatRanges, toRanges } from "../../../core/selection.js";
import {
  addDatabaseOption,
  addPluginOption,
  type DatabaseFlags,
  databaseOptions,
  examples,
  parseNumber,
} from "../../options.js";
import { addSelectionOptions, type SelectionFlags, selectionOf } from "../../selection-options.js";
import { print, printable } from "../../terminal.js";
import { type JsonFlag, KINDS } from "./shared.js";

interface Flags extends DatabaseFlags, SelectionFlags, JsonFlag {
  readonly sample?: number;
  readonly seed?: number;
  readonly names?: boolean;
  readonly ranges?: boolean;
}

const EXAMPLES = {
  ts: ["ids ts --ts-keyword seizure --length 1000- --names", "ids ts --sample 50 --seed 7 --ranges"],
  ops: ["ids ops --op-keyword entropy --names", "ids ops --feature 'CO_trev_*' --json"],
};

export function addIdsCommand(program: Command): void {
  const ids = program.command("ids").summary("list the ids of series or features");
  examples(ids, ...EXAMPLES.ts, ...EXAMPLES.ops);
  for (const { kind, plural } of KINDS) {
    const details = kind === "ts" ? "length" : "code";
    const command = ids
      .command(kind)
      .description(`Lists the ids of the selected ${plural}, one a line.`)
      .option("--sample <count>", "take this many at random", parseNumber)
      .option("--seed <number>", "the same seed takes the same sample (default: 0)", parseNumber)
      .addOption(new Option("--names", `also print name, ${details} and keywords, parted by tabs`).conflicts("json"))
      .addOption(new Option("--ranges", `print one line that --${kind} takes`).conflicts(["names", "json"]))
      .option("--json", `print id, name, ${details} and keywords as JSON`)
      .action((flags: Flags) => action(kind, flags));
    addSelectionOptions(addPluginOption(addDatabaseOption(command)), kind);
    examples(command, ...EXAMPLES[kind]);
  }
}

async function action(kind: ItemKind, flags: Flags): Promise<void> {
  const { sample, seed, json, names, ranges } = flags;
  if (seed !== undefined && sample === undefined) throw new InputError("--seed needs --sample.");
  const { listIds } = await import("../../../api/workflow/ids.js");
  let opening = "[";
  const printAsJson = (item: ListedItem): void => {
    process.stdout.write(`${opening}\n  ${JSON.stringify(item)}`);
    opening = ",";
  };
  const onItem = json ? printAsJson : names ? printAsRow : undefined;
  const ids = await listIds(kind, { ...databaseOptions(flags), select: selectionOf(flags), sample, seed, onItem });
  if (json) print(opening === "[" ? "[]" : "\n]");
  else if (!names && ids.length > 0) print(ranges ? formatRanges(toRanges(ids)) : ids.join("\n"));
}

function printAsRow({ id, name, length, code, keywords }: ListedItem): void {
  print([id, name, length ?? code, keywords.join(",")].map((cell) => printable(String(cell))).join("\t"));
}
