import { type Command, Option } from "commander";
import { InputError } from "../../../core/errors.js";
import type { CellKind } from "../../../sql/cell-states.js";
import {
  addDatabaseOption,
  addPluginOption,
  addQueueOption,
  type DatabaseFlags,
  databaseOptions,
  examples,
} from "../../options.js";
import { addSelectionOptions, type SelectionFlags, selectionOf } from "../../selection-options.js";
import { count, say } from "../../terminal.js";
import { addJsonOption, countSeries, enqueuedLine, type JsonFlag, report } from "./shared.js";

interface Flags extends DatabaseFlags, SelectionFlags, JsonFlag {
  readonly cells: CellKind | "all";
  readonly output?: string;
  readonly force?: boolean;
}

export function addRetrieveCommand(program: Command): void {
  const command = program
    .command("retrieve")
    .summary("copy cells to a work file, or put them on the queue")
    .description(
      'Copies cells, with their series and calls, to a work file. "compute --db FILE" fills it on any machine, ' +
        'and "store FILE" writes the results back.',
    )
    .addOption(
      new Option("--cells <kind>", "keep only the series and features that have NULL cells, or errors; or keep all")
        .choices(["null", "error", "all"])
        .default("null"),
    )
    .option("-o, --output <file>", "the work file")
    .option("--force", "replace the file even if it holds results that are not stored")
    .addOption(new Option("--enqueue", "put the cells on the queue instead").conflicts(["output", "force"]))
    .action((flags: Flags) => (flags.enqueue ? toQueue(flags) : toFile(flags)));
  for (const add of [addDatabaseOption, addQueueOption, addPluginOption, addJsonOption, addSelectionOptions])
    add(command);
  examples(
    command,
    "retrieve --ts 1-100 -o work.db",
    "retrieve --cells error --op-keyword entropy -o errors.db",
    "retrieve --ts-keyword pilot --enqueue --queue redis://localhost",
  );
}

async function toFile(flags: Flags): Promise<void> {
  const { output, cells, force } = flags;
  if (output === undefined) throw new InputError("Name the work file with -o, or use the queue with --enqueue.");
  const { retrieve } = await import("../../../api/workflow/retrieve.js");
  const result = await retrieve(output, { ...databaseOptions(flags), select: selectionOf(flags), cells, force });
  const { series, features, nullCells, errorCells } = result;
  const contents = `${count(nullCells, "NULL cell")} and ${count(errorCells, "error")}`;
  report(flags, result, `Retrieved ${countSeries(series)} by ${count(features, "feature")} to ${output}: ${contents}.`);
  if (cells === "error" && errorCells > 0) say('Give "--cells error" to both "compute" and "store".');
}

async function toQueue(flags: Flags): Promise<void> {
  const { cells } = flags;
  if (cells === "all")
    throw new InputError('--enqueue takes --cells null or error. "seriesmill clear" has results computed again.');
  const { enqueue } = await import("../../../api/workflow/enqueue.js");
  const result = await enqueue({ ...databaseOptions(flags), select: selectionOf(flags), cells });
  report(flags, result, enqueuedLine(result) || "Nothing to enqueue.");
}
