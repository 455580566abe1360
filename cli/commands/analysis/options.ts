/** Flags that the analyses share. They have the names of the API's options, which checks their ranges. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULTS, NORMALIZATION_METHODS } from "../../../analysis/choices.js";
import type { SelectOptions } from "../../../api/select.js";
import { InputError } from "../../../core/errors.js";
import { addDatabaseOption, addPluginOption, type DatabaseFlags, databaseOptions } from "../../options.js";
import { addSelectionOptions, commaList, type SelectionFlags, selectionOf } from "../../selection-options.js";
import { say } from "../../terminal.js";

export interface AnalysisFlags extends DatabaseFlags, SelectionFlags {
  readonly json?: boolean;
}

const SECONDS_BETWEEN_LINES = 10;

export function addNumberOption(command: Command, flag: string, help: string, byDefault: number): Command {
  return command.option(flag, help, parseReal, byDefault);
}

export function addGroupOptions(command: Command): Command {
  return command
    .option(
      "--classes <keywords>",
      "a keyword for each class (default: those that split the series exactly)",
      commaList,
    )
    .option(
      "--group-by <subject>",
      "what marks one subject's series: a keyword's beginning, a glob, or a /regex/ for names",
    );
}

export function addClassifierOptions(command: Command, maxSeries: number): Command {
  addGroupOptions(command);
  addNumberOption(command, "--folds <count>", "folds of the cross-validation", DEFAULTS.folds);
  addNumberOption(command, "--repeats <count>", "cross-validations, each with new folds", DEFAULTS.repeats);
  addNumberOption(command, "--permutations <count>", "shuffles of the labels, for a p-value", DEFAULTS.permutations);
  addNumberOption(
    command,
    "--box-constraint <C>",
    "the SVM's penalty on violations of its margin",
    DEFAULTS.boxConstraint,
  );
  addNumberOption(command, "--max-series <count>", "more series than this are sampled", maxSeries);
  addNumberOption(command, "--seed <number>", "fixes the folds, the shuffles and any sample", DEFAULTS.seed);
  return addMethodOption(command.option("--no-compare", "skip the comparison of feature sets"));
}

export function addMethodOption(command: Command): Command {
  return command.addOption(
    new Option("--method <method>", "how to normalise").choices(NORMALIZATION_METHODS).default(DEFAULTS.method),
  );
}

/** The filters, --json, the database and the selection. */
export function addCommonOptions(command: Command): Command {
  addNumberOption(
    command,
    "--min-good-series <fraction>",
    "drop a series with fewer good values",
    DEFAULTS.minGoodSeries,
  );
  addNumberOption(
    command,
    "--min-good-features <fraction>",
    "then drop a feature with fewer good values",
    DEFAULTS.minGoodFeatures,
  );
  addNumberOption(
    command,
    "--min-variation <fraction>",
    "or whose range is no more of its largest magnitude",
    DEFAULTS.minVariation,
  );
  command.option("--json", "print the result as JSON");
  for (const add of [addDatabaseOption, addPluginOption, addSelectionOptions]) add(command);
  return command;
}

export function apiOptions<Flags extends AnalysisFlags>(flags: Flags): Flags & SelectOptions {
  return { ...flags, ...databaseOptions(flags), select: selectionOf(flags) };
}

export function refuseSharedOutput({ json, output }: { readonly json?: boolean; readonly output: string }): void {
  if (json && output === "-") throw new InputError("--json needs standard output for itself. Give a file with -o.");
}

/** Says now and then how far a long cross-validation has come. */
export function foldProgress(): (done: number, total: number) => void {
  let lastLine = performance.now();
  return (done, total) => {
    if (performance.now() - lastLine < 1000 * SECONDS_BETWEEN_LINES) return;
    lastLine = performance.now();
    say(`Cross-validating: ${done} of ${total} folds`);
  };
}

function parseReal(text: string): number {
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim())) return Number(text);
  throw new InvalidArgumentError("Give a number.");
}
