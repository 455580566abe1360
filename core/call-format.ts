import type { Argument } from "./call-syntax.js";

/** An argument given as source text. */
export interface Written {
  readonly written: string;
}

/** Declares an argument by its spelling, where that is not the plain one: `1:5`, `1/exp(1)`, `{1,3}`. */
export function written(text: string): Written {
  return { written: text };
}

/** An argument as a call spells it: a list of numbers is a `[vector]`, any other list a `{cell}`. */
export function formatArgument(argument: Argument | Written): string {
  if (typeof argument === "string") return `'${argument.replaceAll("'", "''")}'`;
  if (typeof argument !== "object") return String(argument).replace("Infinity", "Inf");
  if ("written" in argument) return argument.written;
  const elements = argument.map(formatArgument).join(",");
  return argument.every((element) => typeof element === "number") ? `[${elements}]` : `{${elements}}`;
}

export function formatCall(operation: string, input: string, args: readonly (Argument | Written)[]): string {
  return `${operation}(${[input, ...args.map(formatArgument)].join(",")})`;
}
