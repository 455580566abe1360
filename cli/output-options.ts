import type { Command } from "commander";
import { InputError } from "../core/errors.js";
import { OUTPUT_FORMATS } from "../formats/choices.js";
import type { WriteOptions } from "../formats/write-matrix.js";

/** Adds the flags that say how to write the feature matrix. The command adds its own `-o`. */
export function addOutputOptions(command: Command): Command {
  return command
    .option("--format <format>", `${OUTPUT_FORMATS.join(", ")} (default: by the output's extension)`)
    .option("--long", "write a row a cell, with its quality code and time");
}

/** Checks the parsed flags. */
export async function parseOutputOptions(flags: object): Promise<WriteOptions> {
  const { z } = await import("zod");
  const schema = z.object({ format: z.enum(OUTPUT_FORMATS).optional(), long: z.boolean().optional() });
  const parsed = schema.safeParse(flags, { reportInput: true });
  if (parsed.success) return parsed.data;
  const given = JSON.stringify(parsed.error.issues[0].input);
  throw new InputError(`--format must be one of ${OUTPUT_FORMATS.join(", ")}, but it is ${given}.`);
}
