/** Results go to standard output with `print`. Everything else goes to standard error with `say`. */
import { inspect } from "node:util";
import { messageOf } from "../core/errors.js";

export const verbosity = { verbose: false, quiet: false };

/** Wipes a progress line, so that a message does not run into it. */
let clearLine: (() => void) | undefined;

export function setVerbosity({ verbose = false, quiet = false }: Partial<typeof verbosity>): void {
  Object.assign(verbosity, { verbose, quiet });
}

export function setLineClearer(clear: (() => void) | undefined): void {
  clearLine = clear;
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

export function say(message: string): void {
  if (!verbosity.quiet) warn(message);
}

export function reportError(error: unknown): void {
  // Only stacks: a driver's error may carry its command, password and all.
  const stacks = (one: unknown): string =>
    one instanceof Error ? `${one.stack}${one.cause ? `\nCaused by ${stacks(one.cause)}` : ""}` : inspect(one);
  warn(verbosity.verbose ? stacks(error) : `error: ${messageOf(error)}`);
}

/** By name, because a plugin may throw the class of another copy of this package. */
export function isInputError(error: unknown): boolean {
  return error instanceof Error && error.name === "InputError";
}

export function withoutPasswords(text: string): string {
  return text.replace(/(:\/\/?[^\s:/@]*:)\S*@/g, "$1***@");
}

/** Users' text, with its control characters spelled out so that it stays on its line and cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => {
    const escaped = JSON.stringify(character).slice(1, -1);
    return escaped === character ? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}` : escaped;
  });
}

/** `1,234 cells`. */
export function count(number: number, singular: string, plural = `${singular}s`): string {
  return `${grouped(number)} ${number === 1 ? singular : plural}`;
}

/** `1,234`, without the start-up time of Intl. */
export function grouped(number: number): string {
  return String(Math.round(number)).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** `0.4 s`, `12 min 5 s`, `3 h 20 min`. */
export function duration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  if (whole < 86_400) return `${Math.floor(whole / 3600)} h ${Math.floor(whole / 60) % 60} min`;
  return `${Math.floor(whole / 86_400)} d ${Math.floor(whole / 3600) % 24} h`;
}

/** Lines of aligned columns. */
export function columns(rows: readonly (readonly string[])[], indent = ""): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, cell.length);
  return cells.map(
    (row) =>
      indent +
      row
        .map((cell, i) => cell.padEnd(widths[i]))
        .join("  ")
        .trimEnd(),
  );
}

/** Like `say`, but --quiet does not hide it. */
export function warn(text: string): void {
  clearLine?.();
  process.stderr.write(`${withoutPasswords(text).split("\n").map(printable).join("\n")}\n`);
}
