import type { Command } from "commander";
import { addOperationCommands } from "./add-operations.js";
import { addCheckCommand } from "./check.js";
import { addClearCommand } from "./clear.js";
import { addIdsCommand } from "./ids.js";
import { addImportCommand } from "./import-hctsa.js";
import { addKeywordsCommand } from "./keywords.js";
import { addRemoveCommand } from "./remove.js";
import { addResetCommand } from "./reset.js";
import { addRetrieveCommand } from "./retrieve.js";
import { addStoreCommand } from "./store.js";

const COMMANDS: readonly ((program: Command) => void)[] = [
  addOperationCommands,
  addRetrieveCommand,
  addStoreCommand,
  addIdsCommand,
  addKeywordsCommand,
  addClearCommand,
  addRemoveCommand,
  addResetCommand,
  addCheckCommand,
  addImportCommand,
];

export function addWorkflowCommands(program: Command): void {
  for (const add of COMMANDS) add(program);
}
