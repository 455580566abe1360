import { InputError } from "../core/errors.js";
import { evaluateFeatures, type FeatureVector } from "../core/evaluate-features.js";
import type { Operation } from "../core/operation.js";
import { library } from "../operations/index.js";
import { DEFAULT_SET } from "../operations/sets.js";

export interface ComputeFeaturesOptions {
  /** `hctsa` (the default), `catch24`, `catch22`, or `plugins` for the features of `operations`. */
  readonly set?: string;
  /** Feature names, in the order wanted, instead of a set. */
  readonly features?: readonly string[];
  /** Your own operations, from `defineOperation`. */
  readonly operations?: readonly Operation[];
}

/** The features of one series, computed in this thread with no database. */
export function computeFeatures(values: ArrayLike<number>, options: ComputeFeaturesOptions = {}): FeatureVector {
  const { set, features, operations = [] } = options;
  if (set !== undefined && features !== undefined) throw new InputError('Give "set" or "features", not both.');
  const available = library.with(operations);
  return evaluateFeatures(
    values,
    features?.map((name) => available.feature(name)) ?? available.set(set ?? DEFAULT_SET),
  );
}
