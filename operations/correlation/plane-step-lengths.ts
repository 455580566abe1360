import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { autoHistogram, binCentres } from "../../numerics/histogram.js";
import { iqrOfSorted, medianOfSorted, sorted } from "../../numerics/order.js";
import { max, mean, meanAbsolute, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { difference, tabulate } from "../../numerics/vectors.js";
import { leadingAutocorrelations } from "../shared/autocorrelation.js";
import { fieldsFor } from "../shared/declare.js";
import { delayPlane, planeDelay } from "./delay-plane.js";

function gapToExponential(lengths: Float64Array, scale: number): number {
  const histogram = autoHistogram(lengths, "auto");
  const densities = binCentres(histogram).map((centre) => Math.exp(-centre / scale) / scale);
  return meanAbsolute(histogram.counts.map((count, bin) => count / lengths.length - densities[bin]));
}

export const planeStepLengths = defineOperation({
  name: "CO_Embed2_Dist",
  description:
    "The lengths of the trajectory's steps in a two-dimensional delay plane: their size, spread, persistence and likeness to an exponential distribution.",
  keywords: ["correlation", "embedding"],
  reference: "direct",
  fieldReferences: { standin: /^d_expfit/ },
  parameters: z.tuple([planeDelay.default("tau")]),
  outputs: {
    ...fieldsFor([1, 2, 3], (lag) => [`d_ac${lag}`, `lag-${lag} autocorrelation of the step lengths`]),
    d_median: "median step length",
    d_max: "longest step",
    d_iqr: "interquartile range of the step lengths",
    d_min: "shortest step",
    d_mean: "mean step length",
    d_std: "std of the step lengths",
    d_cv: "mean of the step lengths over their std",
    d_expfit_nlogL: "negative log-likelihood per step of the best exponential distribution",
    d_expfit_meandiff: "mean gap between the histogram's shares and that distribution's density at the bin centres",
  },
  calls: [{ label: "CO_Embed2_Dist_tau", args: ["tau"] }],
  compute(series, rule) {
    const [runs, rises] = delayPlane(series, rule).map((axis) => difference(axis));
    definedIf(runs.length >= 4, "there are fewer than four steps");
    const lengths = tabulate(runs.length, (t) => Math.sqrt(runs[t] * runs[t] + rises[t] * rises[t]));
    const correlations = leadingAutocorrelations(lengths, 3);
    const ascending = sorted(lengths);
    const [average, spread] = [mean(lengths), std(lengths)];
    return {
      ...fieldsFor([1, 2, 3], (lag) => [`d_ac${lag}`, correlations[lag]]),
      d_median: medianOfSorted(ascending),
      d_max: max(lengths),
      d_iqr: iqrOfSorted(ascending),
      d_min: ascending[0],
      d_mean: average,
      d_std: spread,
      d_cv: average / spread,
      d_expfit_nlogL: 1 + Math.log(average),
      d_expfit_meandiff: gapToExponential(lengths, average),
    };
  },
});
