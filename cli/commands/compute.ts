import { type Command, Option } from "commander";
import type { ThreadOptions } from "../../api/settings.js";
import type { CellKind } from "../../sql/cell-states.js";
import { stopSignal } from "../interrupt.js";
import {
  addDatabaseOption,
  addPluginOption,
  addQueueOption,
  addThreadOptions,
  type DatabaseFlags,
  databaseOptions,
  examples,
  threadOptions,
} from "../options.js";
import { ProgressDisplay } from "../progress.js";
import { addSelectionOptions, type SelectionFlags, selectionOf } from "../selection-options.js";

interface Flags extends DatabaseFlags, SelectionFlags, ThreadOptions {
  readonly cells: CellKind;
  readonly detach?: boolean;
}

export function addComputeCommand(program: Command): void {
  const command = program
    .command("compute")
    .summary("compute the NULL cells, here or by workers")
    .description(
      "Computes cells on this machine. With a queue, it asks the workers for them and follows their progress.",
    )
    .addOption(
      new Option("--cells <kind>", "those not computed, or those that failed")
        .choices(["null", "error"])
        .default("null"),
    )
    .option("--detach", "with a queue, return once the cells are on it")
    .action(action);
  for (const add of [addThreadOptions, addDatabaseOption, addQueueOption, addPluginOption, addSelectionOptions])
    add(command);
  examples(
    command,
    "compute",
    "compute --ts 1-100 --op-keyword entropy --threads 4",
    "compute --cells error --time-limit 1h",
    "compute --queue redis://localhost --detach",
  );
}

async function action(flags: Flags): Promise<void> {
  const { compute } = await import("../../api/compute.js");
  const options = databaseOptions(flags);
  const progress = new ProgressDisplay();
  const result = await progress.during(
    compute({
      ...options,
      ...threadOptions(flags),
      select: selectionOf(flags),
      cells: flags.cells,
      detach: flags.detach,
      signal: stopSignal(
        options.queue ? "No longer following. The workers go on." : "Stopping. The same command resumes from here.",
      ),
      onProgress: progress.onProgress,
    }),
  );
  progress.summarise(result);
}
