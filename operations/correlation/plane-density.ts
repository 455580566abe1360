import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { autoHistogram, binCentres } from "../../numerics/histogram.js";
import { countInDiscs } from "../../numerics/neighbours/disc-counts.js";
import { iqrOfSorted, medianOfSorted, sorted } from "../../numerics/order.js";
import { allFinite, argMax, entropy, max, mean, range, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";
import { Autocorrelation } from "../shared/autocorrelation.js";
import { inLabel } from "../shared/declare.js";
import { positiveNumber } from "../shared/parameters.js";
import { segments } from "../shared/windows.js";
import { delayPlane, planeDelay } from "./delay-plane.js";
import { blockVariation } from "./steadiness.js";

export const planeDensity = defineOperation({
  name: "CO_Embed2_Shapes",
  description:
    "The local density along the trajectory in a two-dimensional delay plane (the share of the other points within a radius of each point), summarised as a series of its own.",
  keywords: ["correlation", "embedding"],
  fieldKeywords: { stationarity: /^statav/ },
  reference: "direct",
  fieldReferences: { standin: ["mode_val", "mode", "hist_ent"] },
  parameters: z.tuple([planeDelay, z.literal("circle"), positiveNumber]),
  outputs: {
    ac1: "lag-1 autocorrelation of the local density",
    ac2: "lag-2 autocorrelation of the local density",
    tau: "interpolated first zero crossing of the local density's autocorrelation",
    std: "std of the local density",
    median: "median local density",
    mean: "mean local density",
    iqr: "interquartile range of the local density",
    iqronrange: "interquartile range of the local density over its range",
    mode_val: "share of the points in the fullest bin of the density's histogram",
    mode: "centre of the fullest bin of the density's histogram",
    hist_ent: "Σ p·ln p of the density's histogram: the negative of its entropy",
    statav5_m: "std of the mean densities of five segments, over the overall std",
    statav5_s: "std of the density's stds in five segments, over the overall std",
  },
  calls: [0.1, 1].map((radius) => ({
    label: `CO_Embed2_Shapes_tau_circle_${inLabel(radius)}`,
    args: ["tau", "circle", radius],
  })),
  cost: { milliseconds: 1, growth: 1.35 },
  compute(series, rule, _shape, radius) {
    definedIf(allFinite(series.values), "the series is not finite");
    const [early, late] = delayPlane(series, rule);
    const counts = countInDiscs(early, late, radius);
    const density = tabulate(counts.length, (t) => counts[t] / (counts.length - 1));
    definedIf(max(density) > 0, "no point has a neighbour");
    const correlation = new Autocorrelation(density);
    const ascending = sorted(density);
    const histogram = autoHistogram(density, "sqrt");
    const { means, stds } = blockVariation(density, segments(density, 5));
    return {
      ac1: correlation.at(1),
      ac2: correlation.at(2),
      tau: correlation.crossingPoint(),
      std: std(density),
      median: medianOfSorted(ascending),
      mean: mean(density),
      iqr: iqrOfSorted(ascending),
      iqronrange: iqrOfSorted(ascending) / range(density),
      mode_val: max(histogram.counts) / density.length,
      mode: binCentres(histogram)[argMax(histogram.counts)],
      hist_ent: -entropy(histogram.counts, density.length),
      statav5_m: means,
      statav5_s: stds,
    };
  },
});
