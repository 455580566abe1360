import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { covarianceMatrix } from "../../numerics/linalg/covariance.js";
import { symmetricEigen } from "../../numerics/linalg/symmetric-eigen.js";
import { allFinite, mean, skewness, std, sum, variance } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { difference, tabulate } from "../../numerics/vectors.js";
import { segments } from "../shared/windows.js";
import { lagOneAutocorrelation } from "./window-statistics.js";

const STATISTICS = [mean, variance, skewness, lagOneAutocorrelation];

/** The changes from window to window in one principal component, scaled to unit variance. */
function whitenedSteps(courses: Float64Array[], axis: Float64Array, spread: number): Float64Array {
  const scores = tabulate(courses[0].length, (t) => sum(axis.map((weight, i) => weight * courses[i][t])));
  return difference(scores).map((step) => step / Math.sqrt(spread));
}

export const slowFeatures = defineOperation({
  name: "SY_SlowFeatureAnalysis",
  description:
    "Slow feature analysis (Wiskott and Sejnowski 2002) of the mean, variance, skewness and lag-1 autocorrelation of " +
    "consecutive windows: whether some combination of them drifts slowly. Slowness η is the variance of a whitened " +
    "combination's changes: near 2 for noise, near 0 for a drift.",
  keywords: ["stationarity"],
  fieldKeywords: { PCA: ["pc1VarFrac", "slowPCA1corr"] },
  reference: "direct",
  parameters: z.tuple([z.int().min(6).default(20)]),
  outputs: {
    eta1: "η of the slowest feature",
    etaEnd: "η of the fastest feature",
    etaStd: "standard deviation of η over the features",
    pc1VarFrac: "share of the window statistics' variance in their first principal component",
    slowPCA1corr: "absolute correlation of the slowest feature with the first principal component",
  },
  calls: [{ label: "SY_SlowFeatureAnalysis_20", args: [20] }],
  compute({ values, length }, count) {
    definedIf(length >= 20 * count, "the windows have fewer than 20 samples");
    const windows = segments(values, count);
    const courses = STATISTICS.map((statistic) => Float64Array.from(windows, statistic));
    definedIf(courses.every(allFinite), "a window is constant");
    const { values: spreads, vectors: axes } = symmetricEigen(covarianceMatrix(courses));
    const kept = spreads.filter((spread) => spread > 0.01 * spreads[0]);
    definedIf(kept.length >= 2, "the window statistics vary in fewer than two directions");
    const steps = Array.from(kept, (spread, i) => whitenedSteps(courses, axes[i], spread));
    const features = symmetricEigen(covarianceMatrix(steps));
    const slowest = kept.length - 1;
    return {
      eta1: features.values[slowest],
      etaEnd: features.values[0],
      etaStd: std(features.values),
      pc1VarFrac: spreads[0] / sum(spreads),
      slowPCA1corr: Math.abs(features.vectors[slowest][0]),
    };
  },
});
