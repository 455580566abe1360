#!/usr/bin/env node
import { CommanderError } from "commander";
import { exitOnSignals, interruption } from "./interrupt.js";
import { createProgram } from "./program.js";
import { isInputError, reportError } from "./terminal.js";

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const signalled = interruption();
  if (signalled !== undefined) return signalled;
  reportError(error);
  return isInputError(error) ? 2 : 1;
}

function crash(error: unknown): never {
  reportError(error);
  process.exit(1);
}

// A reader that has had enough, such as `head`, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => (error.code === "EPIPE" ? process.exit(0) : crash(error)));
process.stderr.on("error", () => undefined);
process.on("uncaughtException", crash);
exitOnSignals();

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = exitCodeOf(error);
}
// A plugin's timer or a dead connection must not keep the command alive.
process.stdout.write("", () => process.stderr.write("", () => process.exit()));
