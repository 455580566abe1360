import type { Command } from "commander";
import type { ConfirmOptions, Loss } from "../../../api/workflow/confirm.js";
import type { LackingFeature } from "../../../api/workflow/own-code.js";
import { InputError } from "../../../core/errors.js";
import { count, grouped, print, printable, printJson } from "../../terminal.js";

export interface JsonFlag {
  readonly json?: boolean;
}

export interface YesFlag {
  readonly yes?: boolean;
}

export const KINDS = [
  { kind: "ts", singular: "series", plural: "series" },
  { kind: "ops", singular: "feature", plural: "features" },
] as const;

const MOST_LACKING = 5;

export const countSeries = (number: number): string => count(number, "series", "series");

export function addJsonOption(command: Command): Command {
  return command.option("--json", "print the outcome as JSON");
}

export function addYesOption(command: Command): Command {
  return command.option("-y, --yes", "do not ask first");
}

/** Prints an outcome as JSON, or as those of the lines that are not false. */
export function report({ json }: JsonFlag, outcome: object, ...lines: (string | false)[]): void {
  if (json) printJson(outcome);
  else for (const line of lines) if (line !== false) print(printable(line));
}

export function enqueuedLine({ enqueued }: { readonly enqueued: number }): string | false {
  return enqueued > 0 && `Enqueued ${count(enqueued, "cell")}.`;
}

export function lackingLines(lacking: readonly LackingFeature[]): string[] {
  if (lacking.length === 0) return [];
  const reasons = [...new Set(lacking.map(({ reason }) => reason))];
  return [
    `${count(lacking.length, "feature")} cannot be computed here. Their results are kept, and can be exported:`,
    ...reasons.slice(0, MOST_LACKING).map((reason) => `  ${reason}`),
    ...(reasons.length > MOST_LACKING
      ? [`  … and ${grouped(reasons.length - MOST_LACKING)} more; --json lists all.`]
      : []),
  ];
}

/** Asks on a terminal. Anywhere else it refuses without --yes: it never waits for an answer that may not come. */
export function confirmation({ yes }: YesFlag, describe: (loss: Loss) => string): ConfirmOptions {
  if (yes) return {};
  return {
    async confirm(loss) {
      const deed = printable(`${describe(loss)} in ${loss.database}`);
      if (!process.stdin.isTTY) throw new InputError(`This would ${deed}. Nothing was changed: add --yes to go ahead.`);
      const { createInterface } = await import("node:readline");
      process.stderr.write(`This will ${deed}. Go ahead? [y/N] `);
      for await (const line of createInterface({ input: process.stdin })) return /^y(es)?$/i.test(line.trim());
      return false;
    },
  };
}
