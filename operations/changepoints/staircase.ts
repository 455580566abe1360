import { intermediate } from "../../core/series.js";
import { denoiseTotalVariation, flatteningPenalty } from "../../numerics/segmentation/total-variation.js";
import { std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { round } from "../../numerics/vectors.js";

/** Levels are rounded to four decimals before they are compared. */
const LEVELS_PER_UNIT = 1e4;

export interface Staircase {
  /** Half the squared error plus the penalty on the steps, before rounding. */
  readonly objective: number;
  readonly updates: number;
  /** The position, from 1, at which each level begins. */
  readonly starts: Float64Array;
  /** The standard deviation of the series minus that of what the staircase leaves. */
  readonly spreadRemoved: number;
}

export const largestUsefulPenalty = intermediate((series) => flatteningPenalty(series.values));

/** A strength below 1 is a share of the penalty that leaves no step; from 1 on it is the penalty itself. */
export const staircase = intermediate((series, strength: number): Staircase => {
  const { values } = series;
  definedIf(values.length >= 2, "a staircase needs two samples");
  const penalty = strength < 1 ? strength * largestUsefulPenalty(series) : strength;
  const { fit, updates } = denoiseTotalVariation(values, penalty);
  const residuals = new Float64Array(values.length);
  const starts: number[] = [];
  let objective = 0;
  for (let t = 0, previous = NaN; t < values.length; t++) {
    const error = values[t] - fit[t];
    objective += (error * error) / 2 + (t > 0 ? penalty * Math.abs(fit[t] - fit[t - 1]) : 0);
    const level = round(LEVELS_PER_UNIT * fit[t]) / LEVELS_PER_UNIT;
    if (level !== previous) starts.push(t + 1);
    residuals[t] = values[t] - level;
    previous = level;
  }
  return { objective, updates, starts: new Float64Array(starts), spreadRemoved: std(values) - std(residuals) };
});
