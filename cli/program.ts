import { createRequire } from "node:module";
import { Command } from "commander";
import { addAddCommand } from "./commands/add.js";
import { addAnalysisCommands } from "./commands/analysis/index.js";
import { addComputeCommand } from "./commands/compute.js";
import { addDescribeCommand } from "./commands/describe.js";
import { addExportCommand } from "./commands/export.js";
import { addFeaturesCommand } from "./commands/features.js";
import { addInitCommand } from "./commands/init.js";
import { addRunCommand } from "./commands/run.js";
import { addStatusCommand } from "./commands/status.js";
import { addWorkerCommand } from "./commands/worker.js";
import { addWorkflowCommands } from "./commands/workflow/index.js";
import { examples } from "./options.js";
import { setVerbosity, withoutPasswords } from "./terminal.js";

/** Each only declares its command. An action imports what it needs, which keeps `--help` quick. */
const COMMANDS: readonly ((program: Command) => void)[] = [
  addRunCommand,
  addInitCommand,
  addAddCommand,
  addComputeCommand,
  addWorkerCommand,
  addStatusCommand,
  addExportCommand,
  addWorkflowCommands,
  addFeaturesCommand,
  addDescribeCommand,
  addAnalysisCommands,
];

export function createProgram(): Command {
  const { version } = createRequire(import.meta.url)("seriesmill/package.json");
  const program = new Command("seriesmill")
    .description("Turns many time series into a table of interpretable features, on a laptop or across a cluster.")
    .version(version)
    .option("--verbose", "show the stack trace of an error")
    .option("-q, --quiet", "print warnings and errors, but no progress")
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
    .showHelpAfterError("(--help shows the usage)")
    .exitOverride()
    .hook("preAction", () => setVerbosity(program.opts()));
  examples(program, "run recordings/ -o features.csv", "run table.csv --set catch22 -o features.csv", "run --help");
  for (const add of COMMANDS) add(program);
  return program;
}
