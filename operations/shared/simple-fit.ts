/** DN_SimpleFit: a named curve fitted to the distribution of the values, and what any such fit leaves unexplained. */
import { intermediate, type Series } from "../../core/series.js";
import type { Fit } from "../../numerics/fit/goodness.js";
import { fitGauss2, NAMED_FITS } from "../../numerics/fit/named-models.js";
import { autoHistogram, binCentres } from "../../numerics/histogram.js";
import { runsTest } from "../../numerics/hypothesis/runs.js";
import { Autocorrelation } from "./autocorrelation.js";
import { defaultDensity } from "./value-distribution.js";

/** A number of bins, the square-root rule, or 0 for the kernel density. */
export type Binning = number | "sqrt";
type DistributionModel = keyof typeof NAMED_FITS;

const distributionCurve = intermediate((series, bins: Binning): [x: Float64Array, y: Float64Array] => {
  if (bins === 0) return [defaultDensity(series).grid, defaultDensity(series).density];
  const histogram = autoHistogram(series.values, bins);
  return [binCentres(histogram), histogram.counts];
});

export const distributionFit: (series: Series, model: DistributionModel, bins: Binning) => Fit = intermediate(
  (series, model: DistributionModel, bins: Binning) => {
    const [x, y] = distributionCurve(series, bins);
    return model === "gauss2" ? fitGauss2(x, y, distributionFit(series, "gauss1", bins)) : NAMED_FITS[model](x, y);
  },
);

export type FitSummary = Record<"r2" | "adjr2" | "rmse" | "resAC1" | "resAC2" | "resruns", number>;

export function fitSummary({ r2, adjustedR2, rmse, residuals }: Fit): FitSummary {
  const left = new Autocorrelation(residuals);
  return {
    r2,
    adjr2: adjustedR2,
    rmse,
    resAC1: left.at(1),
    resAC2: left.at(2),
    resruns: runsTest(residuals),
  };
}
