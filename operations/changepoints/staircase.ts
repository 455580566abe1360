import { intermediate, type Series } from "../../core/series.js";
import {
  type DenoisedSteps,
  denoiseTotalVariation,
  flatteningPenalty,
} from "../../numerics/segmentation/total-variation.js";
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

function describe(values: Float64Array, penalty: number, { fit, updates }: DenoisedSteps): Staircase {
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
}

/** The staircases found so far. They are asked for in lists, because the solver takes two at a time. */
class KnownStaircases {
  readonly #byPenalty = new Map<number, Staircase>();

  at(values: Float64Array, penalties: number[]): Staircase[] {
    const missing = penalties.filter((penalty) => !this.#byPenalty.has(penalty));
    for (const [i, solution] of denoiseTotalVariation(values, missing).entries()) {
      this.#byPenalty.set(missing[i], describe(values, missing[i], solution));
    }
    return penalties.flatMap((penalty) => this.#byPenalty.get(penalty) ?? []);
  }
}

const knownStaircases = intermediate(() => new KnownStaircases());

/** A strength below 1 is a share of the penalty that leaves no step; from 1 on it is the penalty itself. */
export function staircases(series: Series, strengths: number[]): Staircase[] {
  definedIf(series.length >= 2, "a staircase needs two samples");
  const penalties = strengths.map((strength) => (strength < 1 ? strength * largestUsefulPenalty(series) : strength));
  return knownStaircases(series).at(series.values, penalties);
}
