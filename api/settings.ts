import { availableParallelism } from "node:os";
import { z } from "zod";
import { InputError } from "../core/errors.js";
import type { PoolSettings } from "../worker/pool/pool.js";

export interface ThreadOptions {
  /** One a core by default. */
  readonly threads?: number;
  /** Seconds for one master on one series; 600 by default. */
  readonly timeLimit?: number;
  /** Megabytes for one master on one series; 2048 by default. */
  readonly memoryLimit?: number;
}

const SECONDS = "must be a time above 0, of at most 24 days";
/** The longest that a timer can wait. */
export const seconds = z
  .number(SECONDS)
  .positive(SECONDS)
  .max(24 * 86_400, SECONDS);

export function wholeNumber(least: number, most: number, unit = ""): z.ZodNumber {
  const message = `must be a whole number from ${least} to ${most}${unit}`;
  return z.number(message).int(message).min(least, message).max(most, message);
}

const poolSchema = z.object({
  threads: wholeNumber(1, 1024).default(availableParallelism),
  timeLimit: seconds.default(600),
  memoryLimit: wholeNumber(16, 2 ** 20, " MB").default(2048),
  plugins: z.array(z.string()).default([]),
});

export function poolSettings(options: ThreadOptions): PoolSettings {
  return checkSettings(poolSchema, options);
}

/** Applies a schema to options. The error names a setting by its flag, as `--time-limit` for `timeLimit`. */
export function checkSettings<Settings>(schema: z.ZodType<Settings>, options: object): Settings {
  const parsed = schema.safeParse(options, { reportInput: true });
  if (parsed.success) return parsed.data;
  const [{ path, message, input }] = parsed.error.issues;
  const flag = String(path[0]).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  throw new InputError(
    `--${flag} ${message}, but it is ${typeof input === "string" ? JSON.stringify(input) : String(input)}.`,
  );
}
