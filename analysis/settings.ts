import { InputError } from "../core/errors.js";
import { DEFAULTS, NORMALIZATION_METHODS, type NormalizationMethod } from "./choices.js";

/** Which series and features are good enough to use. */
export interface FilterOptions {
  /** The least fraction of good values that keeps a series. The default is 0.7. */
  readonly minGoodSeries?: number;
  /** The least fraction of good values, among the series that are kept, that keeps a feature. The default is 1. */
  readonly minGoodFeatures?: number;
  /** A feature is constant if its range is at most this fraction of its largest magnitude. The default is 1e-12. */
  readonly minVariation?: number;
}

export interface ScalingOptions extends FilterOptions {
  /** The default is `mixed`. */
  readonly method?: NormalizationMethod;
}

export type Scaling = Required<ScalingOptions>;

export function scalingOf(options: ScalingOptions): Scaling {
  const { method = DEFAULTS.method } = options;
  if (!NORMALIZATION_METHODS.includes(method)) {
    throw new InputError(`--method must be one of ${NORMALIZATION_METHODS.join(", ")}, but it is "${method}".`);
  }
  return {
    method,
    minGoodSeries: fraction(options.minGoodSeries ?? DEFAULTS.minGoodSeries, "--min-good-series"),
    minGoodFeatures: fraction(options.minGoodFeatures ?? DEFAULTS.minGoodFeatures, "--min-good-features"),
    minVariation: fraction(options.minVariation ?? DEFAULTS.minVariation, "--min-variation"),
  };
}

export function seedOf({ seed = DEFAULTS.seed }: { readonly seed?: number }): number {
  return wholeNumber(seed, "--seed", 0, 2 ** 32 - 1);
}

export function fraction(value: number, flag: string): number {
  if (typeof value === "number" && value >= 0 && value <= 1) return value;
  throw new InputError(`${flag} must be a fraction from 0 to 1, but it is ${value}.`);
}

export function wholeNumber(value: number, flag: string, least: number, most = Infinity): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  throw new InputError(`${flag} must be a whole number ${range}, but it is ${value}.`);
}
