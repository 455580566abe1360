import type { Command } from "commander";
import { InputError } from "../core/errors.js";
import { DATE_ORDERS, LAYOUTS, MISSING_RULES } from "../formats/choices.js";
import type { ReadOptions } from "../formats/read-options.js";

const DELIMITER_NAMES: Readonly<Record<string, string>> = {
  comma: ",",
  semicolon: ";",
  tab: "\t",
  "\\t": "\t",
  space: " ",
};

const FLAGS: readonly (readonly [flag: string, help: string])[] = [
  ["--layout <layout>", "list (hctsa's), columns (a series a column), rows (a series a row) or long"],
  ["--missing <rule>", "drop or interpolate gaps inside a series (default: refuse the series)"],
  ["--skip-invalid", "report and skip the series that are refused, and add the rest"],
  ["--keywords <list>", "comma-separated keywords to give every series"],
  ["--name-prefix <text>", "text to put before the name of every series"],
  ["--id-column <column>", "the column that names the series; a column is its header or its number"],
  ["--time-column <column>", "the time or index column, or none"],
  ["--kind-column <column>", "the column that names the channel, in long form"],
  ["--label-columns <list>", "the columns that hold keywords"],
  ["--value-columns <list>", "the only columns to take samples from"],
  ["--ignore-columns <list>", "columns to leave out"],
  ["--header", "the first row names the columns"],
  ["--no-header", "the first row is data"],
  ["--skip-lines <count>", "lines to pass over at the top of a text file"],
  ["--delimiter <character>", "a character, or comma, semicolon, tab or space"],
  ["--decimal <mark>", "the decimal mark: . or ,"],
  ["--date-order <order>", "dmy or mdy, for times such as 01/02/2024"],
  ["--encoding <name>", "the text encoding, such as windows-1251"],
];

/** Adds the flags that say how to read series. */
export function addInputOptions(command: Command): Command {
  for (const [flag, help] of FLAGS) {
    command.addOption(command.createOption(flag, help).helpGroup("Input options (detected unless given):"));
  }
  return command;
}

/** Checks the parsed flags. `report` is given a line for each thing detected and each series skipped. */
export async function parseInputOptions(flags: object, report: (line: string) => void): Promise<ReadOptions> {
  const { z } = await import("zod");
  const column = z.string().min(1, "needs a column's header or number");
  const list = z.string().transform((text) => text.split(",").flatMap((item) => item.trim() || []));
  const schema = z.object({
    layout: z.enum(LAYOUTS, `must be one of ${LAYOUTS.join(", ")}`),
    missing: z.enum(MISSING_RULES, `must be ${MISSING_RULES.join(" or ")}`),
    skipInvalid: z.boolean(),
    keywords: list,
    namePrefix: z.string(),
    idColumn: column,
    timeColumn: column,
    kindColumn: column,
    labelColumns: list,
    valueColumns: list,
    ignoreColumns: list,
    header: z.boolean(),
    skipLines: z.string().regex(/^\d+$/, "must be a whole number").transform(Number),
    delimiter: z
      .string()
      .transform((text) => (Object.hasOwn(DELIMITER_NAMES, text) ? DELIMITER_NAMES[text] : text))
      .refine((text) => /^[^"\r\n]$/.test(text), "must be one character, or comma, semicolon, tab or space"),
    decimal: z.enum([".", ","], 'must be "." or ","'),
    dateOrder: z.enum(DATE_ORDERS, `must be ${DATE_ORDERS.join(" or ")}`),
    encoding: z.string().min(1, "needs the name of an encoding"),
  });
  const parsed = schema.partial().safeParse(flags, { reportInput: true });
  if (!parsed.success) {
    const [{ path, message, input }] = parsed.error.issues;
    const flag = String(path[0]).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    throw new InputError(`--${flag} ${message}, but it is ${JSON.stringify(input)}.`);
  }
  const { skipInvalid, ...options } = parsed.data;
  const onInvalid = (error: InputError): void => report(`Skipped: ${error.message}`);
  return { ...options, onNotice: report, onInvalid: skipInvalid ? onInvalid : undefined };
}
