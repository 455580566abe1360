import { z } from "zod";
import { formatArgument } from "./call-format.js";
import type { Argument } from "./call-syntax.js";
import { InputError } from "./errors.js";
import type { Operation } from "./operation.js";

type JsonSchema = z.core.JSONSchema.JSONSchema;

/** Checks a call's arguments against its operation's parameters; a refusal lists the accepted values. */
export function checkArguments(operation: Operation, args: readonly Argument[], code: string): unknown[] {
  const { parameters } = operation;
  if (parameters === undefined) {
    if (args.length > 0) throw new InputError(`${code}: ${operation.name} takes only the series.`);
    return [];
  }
  const checked = parameters.safeParse(args);
  if (checked.success) return checked.data;

  const [issue] = checked.error.issues;
  const [index] = issue.path;
  const accepted = acceptedArguments(operation);
  if (issue.code === "custom" && typeof index !== "number") throw new InputError(`${code}: ${issue.message}.`);
  if (typeof index === "number" && index < args.length && index < accepted.length) {
    const remedy = issue.code === "custom" ? issue.message : `accepted: ${accepted[index]}`;
    throw new InputError(`${code}: argument ${index + 2} cannot be ${formatArgument(args[index])}; ${remedy}.`);
  }
  const list = accepted.map((text, i) => `(${i + 2}) ${text}`).join("; ");
  throw new InputError(
    `${code}: wrong number of arguments. After the series, ${operation.name} takes ${list || "none"}.`,
  );
}

/** In words, what each argument after the series may be. */
export function acceptedArguments({ parameters }: Operation): string[] {
  if (parameters === undefined) return [];
  const { prefixItems = [] } = z.toJSONSchema(parameters, { io: "input", unrepresentable: "any" });
  return prefixItems.map(inWords);
}

function inWords(schema: JsonSchema | boolean): string {
  if (typeof schema === "boolean") return "anything";
  if (schema.description !== undefined) return schema.description;
  const choices = schema.const === undefined ? schema.enum : [schema.const];
  if (choices !== undefined) return choices.map((choice) => formatArgument(choice ?? Infinity)).join(", ");
  if (schema.anyOf !== undefined) return schema.anyOf.map(inWords).join(", or ");
  if (schema.type === "boolean") return "true, false";
  if (schema.type === "string") return "'text'";
  if (schema.type === "array") return listInWords(schema);
  if (schema.type === "integer" || schema.type === "number") return numberInWords(schema);
  return "anything";
}

function listInWords({ prefixItems, items, maxItems }: JsonSchema): string {
  if (maxItems === 0 || prefixItems?.length === 0) return "[]";
  if (prefixItems !== undefined) return `a list of (${prefixItems.map(inWords).join("; ")})`;
  return items === undefined || Array.isArray(items) ? "a list" : `a list, each ${inWords(items)}`;
}

function numberInWords(schema: JsonSchema): string {
  const bounds = [
    ["≥", schema.minimum],
    [">", schema.exclusiveMinimum],
    ["≤", schema.maximum],
    ["<", schema.exclusiveMaximum],
  ].filter(([, bound]) => typeof bound === "number" && Math.abs(bound) < Number.MAX_SAFE_INTEGER);
  const kind = schema.type === "integer" ? "a whole number" : "a number";
  return `${kind} ${bounds.map((bound) => bound.join(" ")).join(" and ")}`.trimEnd();
}
