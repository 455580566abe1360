import { intermediate, type Series } from "../../core/series.js";
import type { Fit } from "../../numerics/fit/goodness.js";
import { fitSinusoids } from "../../numerics/fit/sinusoids.js";

/** The fit of a sum of `terms` sinusoids against time; each starts from the fit with one fewer. */
export const sinusoidFit: (series: Series, terms: number) => Fit = intermediate((series, terms: number) =>
  fitSinusoids(series.values, terms > 1 ? sinusoidFit(series, terms - 1) : undefined),
);
