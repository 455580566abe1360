import type { z } from "zod";
import { pow } from "../numerics/powers.js";
import type { Written } from "./call-format.js";
import type { Argument } from "./call-syntax.js";
import { InputError } from "./errors.js";
import type { Series } from "./series.js";

/** What a feature's reference values are worth; `REFERENCE_MEANINGS` explains each. */
export type Reference = "direct" | "standin" | "own" | "none" | "published";

export const REFERENCE_MEANINGS: Readonly<Record<Reference, string>> = {
  direct: "checked against hctsa's own code on core numerics, run under GNU Octave",
  standin:
    "checked against hctsa under GNU Octave, through a re-created routine, the random stream or a fixed tie rule; " +
    "it should equal MATLAB's value, or its distribution where random",
  own: "the same quantity as hctsa's, by an estimator defined here; not interchangeable with MATLAB's value",
  none: "hctsa gives no trustworthy number (chaotic, or rounding noise); tested by its properties",
  published: "checked against the values that catch22's authors publish",
};

/** The meaning of the one number that a call gives, or of each field of its record. */
export type Outputs = string | Readonly<Record<string, string>>;

/** One number or a record of numbers. A plain NaN stands for a record of NaNs, and null for "empty". */
export type OperationResult = number | boolean | Readonly<Record<string, number | boolean>> | null;

/** Some of a record's fields, by name or by pattern. */
export type FieldChoice = readonly string[] | RegExp;

/** Facts about features. A call that states one replaces its operation's. */
export interface FeatureTraits {
  readonly keywords?: readonly string[];
  /** Keywords that only some fields have besides: `{ stationarity: ["statav"] }`. */
  readonly fieldKeywords?: Readonly<Record<string, FieldChoice>>;
  readonly reference?: Reference;
  /** The fields whose reference is of another kind: `{ standin: /^fit/ }`. */
  readonly fieldReferences?: Readonly<Partial<Record<Reference, FieldChoice>>>;
}

/** A master operation that the operation offers, and the features that are taken from it. */
export interface CallDeclaration extends FeatureTraits {
  readonly label: string;
  /** `x`, `x_z` (the default), or an expression such as `abs(x_z)`. */
  readonly input?: string;
  readonly args?: readonly (Argument | Written)[];
  /** The fields that are features; all the outputs by default. */
  readonly fields?: readonly string[];
  /** The feature's name, for a call that gives one number; the label by default. */
  readonly name?: string;
  /** Feature names, by field, that are not `LABEL_field`. */
  readonly names?: Readonly<Record<string, string>>;
}

/** A rough time for one call: `milliseconds`·(N/1000)^`growth`, with N held at `lengthCap`. It only sizes jobs. */
export interface Cost {
  readonly milliseconds: number;
  readonly growth?: number;
  readonly lengthCap?: number;
}

export interface OperationDefinition<Args extends unknown[]> extends FeatureTraits {
  readonly name: string;
  /** What the operation measures and how, in a sentence or three. */
  readonly description?: string;
  /** Raise it when a correction changes results. The default is 1. */
  readonly version?: number;
  /** A zod tuple for the arguments after the series. */
  readonly parameters?: z.ZodType<Args>;
  readonly outputs: Outputs | NoInfer<(...args: Args) => Outputs>;
  readonly calls?: readonly CallDeclaration[];
  readonly cost?: Cost;
  /** Operations with the same word here share a costly intermediate, so jobs keep their masters together. */
  readonly shares?: string;
  /** Must depend on its arguments alone, and leave the series and its intermediates unchanged. */
  readonly compute: NoInfer<(series: Series, ...args: Args) => OperationResult>;
}

export interface Operation extends OperationDefinition<unknown[]> {
  readonly version: number;
  readonly calls: readonly CallDeclaration[];
}

// A registered symbol, so that a plugin built on another copy of this package is still recognised.
const OPERATION = Symbol.for("seriesmill.operation");

/** Declares an operation: its arguments, outputs, registered calls and computation. */
export function defineOperation<Args extends unknown[] = []>(definition: OperationDefinition<Args>): Operation {
  const { name, version = 1, calls = [], outputs, compute } = definition;
  if (typeof name !== "string" || !/^[A-Za-z]\w*$/.test(name)) {
    throw new InputError(`"${name}" cannot name an operation: use a letter, then letters, digits and underscores.`);
  }
  if (!Number.isInteger(version) || version < 1) {
    throw new InputError(`The version of ${name} must be a whole number from 1, not ${version}.`);
  }
  if (typeof compute !== "function" || !outputs) {
    throw new InputError(`The operation ${name} needs both "outputs" and a "compute" function.`);
  }
  // The argument types are erased here; `parameters` checks them again before every use.
  return Object.assign({ ...definition, version, calls } as Operation, { [OPERATION]: true });
}

export function isOperation(value: unknown): value is Operation {
  return typeof value === "object" && value !== null && OPERATION in value;
}

export function estimatedMilliseconds(operation: Operation, length: number): number {
  const { milliseconds, growth = 1, lengthCap = Infinity } = operation.cost ?? { milliseconds: 0.1 };
  return milliseconds * pow(Math.min(length, lengthCap) / 1000, growth);
}
