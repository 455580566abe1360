/** One-step forecasts from the few samples before each, and their errors (forecast minus sample). */
import { intermediate } from "../../core/series.js";
import { countBelow, medianOfSorted, sorted } from "../../numerics/order.js";
import { definedIf } from "../../numerics/undefined.js";
import { coreResidualSummary } from "../shared/residuals.js";

export type ForecastRule = "mean" | "median" | "lfit";

/** Windows up to this length are summed afresh, so that equal windows give exactly equal forecasts. */
const SHORT_WINDOW = 32;

export const forecastErrors = intermediate(({ values, length }, rule: ForecastRule, window: number) => {
  definedIf(length > window, "the series is no longer than the window");
  const errors = rule === "median" ? medianForecasts(values, window) : linearForecasts(values, window, rule === "lfit");
  for (let i = 0; i < errors.length; i++) errors[i] -= values[i + window];
  return errors;
});

export const errorSummary = intermediate((series, rule: ForecastRule, window: number) =>
  coreResidualSummary(forecastErrors(series, rule, window), series),
);

/** The mean of each window, or its least-squares line continued by a step. One point gives twice itself, as in hctsa. */
function linearForecasts(values: Float64Array, window: number, followsSlope: boolean): Float64Array {
  const forecasts = new Float64Array(values.length - window);
  let total = 0;
  let weighted = 0;
  for (let start = 0; start < forecasts.length; start++) {
    if (window <= SHORT_WINDOW || start % window === 0) {
      total = 0;
      weighted = 0;
      for (let i = 0; i < window; i++) {
        total += values[start + i];
        weighted += (i + 1) * values[start + i];
      }
    } else {
      weighted += window * values[start + window - 1] - total;
      total += values[start + window - 1] - values[start - 1];
    }
    if (!followsSlope) forecasts[start] = total / window;
    else if (window === 1) forecasts[start] = 2 * total;
    else forecasts[start] = (6 * weighted - (2 * window + 4) * total) / (window * (window - 1));
  }
  return forecasts;
}

function medianForecasts(values: Float64Array, window: number): Float64Array {
  const forecasts = new Float64Array(values.length - window);
  const ascending = sorted(values.subarray(0, window));
  for (let start = 0; start < forecasts.length; start++) {
    forecasts[start] = medianOfSorted(ascending);
    const entering = values[start + window];
    let slot = countBelow(ascending, values[start]);
    for (; slot > 0 && ascending[slot - 1] > entering; slot--) ascending[slot] = ascending[slot - 1];
    for (; slot < window - 1 && ascending[slot + 1] < entering; slot++) ascending[slot] = ascending[slot + 1];
    ascending[slot] = entering;
  }
  return forecasts;
}
