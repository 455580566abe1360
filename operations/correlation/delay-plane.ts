import { z } from "zod";
import type { Series } from "../../core/series.js";
import { definedIf } from "../../numerics/undefined.js";
import { resolveLag } from "../shared/lag.js";
import { positiveInteger } from "../shared/parameters.js";

/** A delay in samples, or `tau` for the first zero crossing of the autocorrelation. */
export const planeDelay = z.union([positiveInteger, z.literal("tau")]);

/** The points (y(t), y(t + τ)), as their two coordinates. A delay given as `tau` is held at N/10. */
export function delayPlane(series: Series, rule: z.infer<typeof planeDelay>): [Float64Array, Float64Array] {
  const { values, length } = series;
  const delay = rule === "tau" ? Math.min(resolveLag(series, rule), Math.floor(length / 10)) : rule;
  definedIf(delay < length, "the delay leaves no points");
  return [values.subarray(0, length - delay), values.subarray(delay)];
}

/** The arctangent of each step's slope, from its two components; NaN for a step of no length. */
export function stepAngles(runs: Float64Array, rises: Float64Array): Float64Array {
  const angles = new Float64Array(rises.length);
  for (let t = 0; t < angles.length; t++) angles[t] = Math.atan(rises[t] / runs[t]);
  return angles;
}
