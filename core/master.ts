import { UndefinedResult } from "../numerics/undefined.js";
import { checkArguments } from "./arguments.js";
import type { Call, InputTransform } from "./call-syntax.js";
import { messageOf } from "./errors.js";
import type { Operation, Outputs } from "./operation.js";
import { Quality, type QualityCode, qualityOf } from "./quality.js";
import { increments, magnitudes, type Series, signs, zScored } from "./series.js";

/** A call whose operation is known and whose arguments have been checked. */
export interface PreparedCall {
  readonly code: string;
  readonly operation: Operation;
  readonly input: readonly InputTransform[];
  readonly args: readonly unknown[];
  readonly outputs: Outputs;
}

export function prepareCall(operation: Operation, call: Call, code: string): PreparedCall {
  const args = checkArguments(operation, call.args, code);
  const outputs = typeof operation.outputs === "function" ? operation.outputs(...args) : operation.outputs;
  return { code, operation, input: call.input, args, outputs };
}

/** The cells of one master on one series, in the order of the fields asked for. */
export interface MasterResult {
  /** 0 wherever the quality is not 0. */
  readonly outputs: number[];
  readonly quality: QualityCode[];
  readonly seconds: number;
  /** Why the master failed, when its cells have quality 1. */
  readonly error?: string;
}

const TRANSFORMS: Readonly<Record<InputTransform, (series: Series) => Series>> = {
  zscore: zScored,
  diff: increments,
  abs: magnitudes,
  sign: signs,
};

/**
 * Runs one master on a stored series. A field of null takes the single number of a call that gives one.
 * It never throws: a failure becomes quality 1 in this master's cells.
 */
export function evaluateMaster(series: Series, call: PreparedCall, fields: readonly (string | null)[]): MasterResult {
  const start = performance.now();
  const outputs = fields.map(() => 0);
  let quality: QualityCode[];
  let error: string | undefined;
  try {
    const input = call.input.reduce((inner, transform) => TRANSFORMS[transform](inner), series);
    const result: unknown = call.operation.compute(input, ...call.args);
    if (result instanceof Promise) {
      result.catch(() => undefined);
      throw new TypeError("compute returned a promise; operations must be synchronous");
    }
    quality = fields.map((field, i) => {
      const value = fieldOf(result, field);
      if (value === undefined) return Quality.noSuchField;
      if (value === null) return Quality.empty;
      // Adding 0 turns −0 into 0, which every store and file format keeps alike.
      if (Number.isFinite(value)) outputs[i] = value + 0;
      return qualityOf(value);
    });
  } catch (thrown) {
    // By name, because a plugin may throw the class of another copy of this package.
    const isUndefined = thrown instanceof Error && thrown.name === UndefinedResult.name;
    if (!isUndefined) error = messageOf(thrown);
    quality = fields.map(() => (isUndefined ? Quality.nan : Quality.error));
    outputs.fill(0);
  }
  return { outputs, quality, seconds: (performance.now() - start) / 1000, error };
}

/** The field's number; null if it is empty, undefined if the result has no such field. */
function fieldOf(result: unknown, field: string | null): number | null | undefined {
  if (result === null || result === undefined) return null;
  if (typeof result !== "object") return field === null || Number.isNaN(result) ? asNumber(result) : undefined;
  if (field === null || !Object.hasOwn(result, field)) return undefined;
  const value: unknown = Reflect.get(result, field);
  return value === null ? null : asNumber(value, field);
}

function asNumber(value: unknown, name = "the result"): number {
  if (typeof value === "number" || typeof value === "boolean") return Number(value);
  throw new TypeError(`${name} is ${typeof value}, not a number`);
}
