import { type Command, InvalidArgumentError, Option } from "commander";
import type { Selection } from "../core/selection.js";

export interface SelectionFlags {
  readonly ts?: readonly string[];
  readonly tsKeyword?: readonly string[];
  readonly notTsKeyword?: readonly string[];
  readonly length?: readonly string[];
  readonly ops?: readonly string[];
  readonly opKeyword?: readonly string[];
  readonly notOpKeyword?: readonly string[];
  readonly feature?: readonly string[];
  readonly set?: string;
}

const SERIES_FLAGS = [
  ["--ts <ids>", "series by id, such as 1-5,9"],
  ["--ts-keyword <keywords>", "series with any of these keywords"],
  ["--not-ts-keyword <keywords>", "series with none of these keywords"],
  ["--length <range>", "series by length, such as 100-2000 or 500-"],
] as const;

export const FEATURE_NAME_FLAGS = [
  ["--op-keyword <keywords>", "features with any of these keywords"],
  ["--not-op-keyword <keywords>", "features with none of these keywords"],
  ["--feature <globs>", "features by name, such as 'CO_trev_*'"],
] as const;

const GROUP = "Selection (all conditions must hold; a list takes commas or a repeated flag):";

/** Adds the flags that select series, features or both. */
export function addSelectionOptions(command: Command, of: "ts" | "ops" | "both" = "both"): Command {
  if (of !== "ops") addListOptions(command, SERIES_FLAGS);
  if (of === "ts") return command;
  addListOptions(command, [["--ops <ids>", "features by id, such as 1-100"], ...FEATURE_NAME_FLAGS]);
  return command.addOption(
    new Option("--set <name>", "the features of hctsa, catch24, catch22 or plugins").helpGroup(GROUP),
  );
}

export function addListOptions(command: Command, flags: readonly (readonly [flag: string, help: string])[]): void {
  for (const [flag, help] of flags) command.addOption(new Option(flag, help).argParser(commaList).helpGroup(GROUP));
}

export function selectionOf(flags: SelectionFlags): Selection {
  return {
    ts: flags.ts?.join(","),
    tsKeywords: flags.tsKeyword,
    notTsKeywords: flags.notTsKeyword,
    length: flags.length?.join(","),
    ops: flags.ops?.join(","),
    opKeywords: flags.opKeyword,
    notOpKeywords: flags.notOpKeyword,
    features: flags.feature,
    set: flags.set,
  };
}

/** An empty list is refused: it is likely an unset shell variable, and must not come to mean everything. */
export function commaList(text: string, earlier: readonly string[] = []): string[] {
  const items = text.split(",").flatMap((item) => item.trim() || []);
  if (items.length === 0) throw new InvalidArgumentError("Give at least one value.");
  return [...earlier, ...items];
}
