import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import type { Series } from "../../core/series.js";
import { pearson } from "../../numerics/correlation.js";
import { turningPoints } from "../../numerics/crossings.js";
import { LaggedProducts } from "../../numerics/lagged-products.js";
import { dot } from "../../numerics/linalg/matrix.js";
import { mean, rootMeanSquare, sum } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { absolute, sequence, squares, tabulate } from "../../numerics/vectors.js";
import { autocorrelationAtLag } from "../shared/autocorrelation.js";
import { lagOrNaN } from "../shared/lag.js";

const OUTPUTS = {
  diff1: "the asymmetry D at lag 1",
  sumdiff: "sum of D over the lags",
  meandiff: "mean of D over the lags",
  meanabsdiff: "mean magnitude of D",
  rmsdiff: "root mean square of D",
  centroiddiff: "mean lag, weighted by the magnitude of D",
  ac1diff: "lag-1 autocorrelation of D across the lags",
  nminima: "number of local minima of D",
  nmaxima: "number of local maxima of D",
  pextrema: "local extrema of D per lag",
  firstsignchangediff: "last lag before D first changes sign; the largest lag if it never does",
  corrfwdbwd: "correlation, across the lags, of the two means whose difference is D",
};

function meanProducts(early: Float64Array, late: Float64Array, maxLag: number): Float64Array {
  const products = new LaggedProducts(early, late);
  return tabulate(maxLag, (i) => products.at(i + 1) / (early.length - i - 1));
}

function twiceCorrelationTime(series: Series): number {
  return Math.min(Math.floor(series.length / 4), Math.max(10, 2 * (lagOrNaN(series, "ac") || 10)));
}

export const leverageShape = defineOperation({
  name: "CO_AutoCorrX2Shape",
  description:
    "Time irreversibility lag by lag: the shape of D(k), the mean of y(t)·y(t + k)² minus that of y(t)²·y(t + k), up to a given lag or twice the correlation time.",
  keywords: ["correlation", "nonlinear"],
  reference: "direct",
  parameters: z.tuple([z.union([z.int().min(5), z.literal("doubleDrown")])]),
  outputs: { ...OUTPUTS, maxLag: "the largest lag used" },
  calls: [
    { label: "CO_AutoCorrX2Shape_15", args: [15], fields: Object.keys(OUTPUTS) },
    { label: "CO_AutoCorrX2Shape_doubleDrown", args: ["doubleDrown"] },
  ],
  compute(series, rule) {
    const maxLag = rule === "doubleDrown" ? twiceCorrelationTime(series) : rule;
    definedIf(maxLag >= 5 && maxLag < series.length, "the series is too short");
    const squared = squares(series.values);
    const forward = meanProducts(series.values, squared, maxLag);
    const backward = meanProducts(squared, series.values, maxLag);
    const asymmetry = forward.map((value, i) => value - backward[i]);
    const sizes = absolute(asymmetry);
    const { peaks, troughs } = turningPoints(asymmetry);
    const change = asymmetry.findIndex((value) => Math.sign(value) !== Math.sign(asymmetry[0]));
    return {
      diff1: asymmetry[0],
      sumdiff: sum(asymmetry),
      meandiff: mean(asymmetry),
      meanabsdiff: mean(sizes),
      rmsdiff: rootMeanSquare(asymmetry),
      centroiddiff: dot(sequence(1, maxLag), sizes) / sum(sizes),
      ac1diff: autocorrelationAtLag(asymmetry, 1),
      nminima: troughs.length,
      nmaxima: peaks.length,
      pextrema: (peaks.length + troughs.length) / maxLag,
      firstsignchangediff: change < 0 ? maxLag : change,
      corrfwdbwd: pearson(forward, backward),
      maxLag,
    };
  },
});
