import { formatCall } from "./call-format.js";
import { parseCall } from "./call-syntax.js";
import { InputError } from "./errors.js";
import { type PreparedCall, prepareCall } from "./master.js";
import { didYouMean } from "./nearest-name.js";
import type { CallDeclaration, FieldChoice, Operation, Reference } from "./operation.js";

/** A labelled call that an operation declares. */
export interface MasterDefinition {
  readonly label: string;
  readonly call: PreparedCall;
  readonly features: readonly FeatureDefinition[];
}

export interface FeatureDefinition {
  readonly name: string;
  readonly master: MasterDefinition;
  /** null when the master gives one number. */
  readonly field: string | null;
  /** `LABEL` or `LABEL.field`. */
  readonly code: string;
  readonly keywords: readonly string[];
  readonly meaning: string;
  readonly reference: Reference | undefined;
}

const derived = new WeakMap<Operation, readonly MasterDefinition[]>();

/** The masters and features that follow from an operation's declaration. */
export function mastersOf(operation: Operation): readonly MasterDefinition[] {
  const masters = derived.get(operation) ?? operation.calls.map((call) => deriveMaster(operation, call));
  derived.set(operation, masters);
  return masters;
}

export function featuresOf(operations: readonly Operation[]): FeatureDefinition[] {
  return operations.flatMap(mastersOf).flatMap((master) => master.features);
}

/** Splits `LABEL.field` at its first dot. */
export function splitFeatureCode(code: string): { label: string; field: string | null } {
  const dot = code.indexOf(".");
  return dot < 0 ? { label: code, field: null } : { label: code.slice(0, dot), field: code.slice(dot + 1) };
}

/** What one output of a call means. An output that the call does not give is refused with the nearest name. */
export function meaningOf({ outputs, code }: PreparedCall, field: string | null): string {
  if (typeof outputs === "string") {
    if (field === null) return outputs;
    throw new InputError(`${code} gives one number, so it has no field "${field}". Use its label alone.`);
  }
  if (field !== null && Object.hasOwn(outputs, field)) return outputs[field];
  const fields = Object.keys(outputs);
  if (field === null) throw new InputError(`${code} gives several numbers. Name one, as in LABEL.${fields[0]}.`);
  throw new InputError(`${code} has no field "${field}".${didYouMean(field, fields)}`);
}

function deriveMaster(operation: Operation, declaration: CallDeclaration): MasterDefinition {
  const { label, input = "x_z", args = [] } = declaration;
  if (typeof label !== "string" || !/^[^\s.]+$/.test(label)) {
    throw new InputError(
      `${operation.name} has a call labelled "${label}"; a label needs text without spaces or dots.`,
    );
  }
  const code = formatCall(operation.name, input, args);
  const call = prepareCall(operation, parseCall(code), code);
  const { keywords = [], fieldKeywords = {}, reference, fieldReferences = {} } = { ...operation, ...declaration };
  const fields = declaration.fields ?? (typeof call.outputs === "string" ? [null] : Object.keys(call.outputs));
  const features: FeatureDefinition[] = [];
  const master = { label, call, features };
  for (const field of fields) {
    features.push({
      name: field === null ? (declaration.name ?? label) : (declaration.names?.[field] ?? `${label}_${field}`),
      master,
      field,
      code: field === null ? label : `${label}.${field}`,
      keywords: [...keywords, ...keysChoosing(fieldKeywords, field).filter((keyword) => !keywords.includes(keyword))],
      meaning: meaningOf(call, field),
      reference: keysChoosing<Reference>(fieldReferences, field)[0] ?? reference,
    });
  }
  return master;
}

function keysChoosing<Key extends string>(choices: Partial<Record<Key, FieldChoice>>, field: string | null): Key[] {
  if (field === null) return [];
  return (Object.keys(choices) as Key[]).filter((key) => {
    const choice: FieldChoice | undefined = choices[key];
    return choice instanceof RegExp ? choice.test(field) : choice?.includes(field);
  });
}
