import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { Series } from "../../core/series.js";
import { pow } from "../../numerics/powers.js";
import { definedIf } from "../../numerics/undefined.js";
import { autocorrelationOf } from "../shared/autocorrelation.js";
import { fieldsFor, integers } from "../shared/declare.js";
import { embed, embeddingRule } from "../shared/embedding.js";
import { lagOrNaN } from "../shared/lag.js";
import { nonNegativeInteger, positiveInteger } from "../shared/parameters.js";
import { summaries, summaryMeanings } from "../shared/summary-fields.js";
import { forEachNearest } from "./nearest-distances.js";
import { inBraces } from "./parameters.js";

const SUMMARIES = ["min", "max", "range", "mean", "median", "std", "iqr"] as const;
const LAGS = integers(1, 5);

export const localDensity = defineOperation({
  name: "NL_LocalDensity",
  description:
    "The density of the delay vectors along the trajectory, as the distance to the k-th nearest neighbour to the power " +
    "of minus the dimension: how uneven it is, and how long the trajectory stays in dense or sparse regions.",
  keywords: ["nonlinear"],
  reference: "standin",
  parameters: z.tuple([positiveInteger, nonNegativeInteger, embeddingRule]),
  outputs: {
    ...summaryMeanings(SUMMARIES, "*den", "the local density"),
    ...fieldsFor(LAGS, (lag) => [`ac${lag}den`, `autocorrelation of the local density at lag ${lag}`]),
    tauacden: "first zero crossing, interpolated, of the autocorrelation of the local density",
    taumiden: "first minimum of the automutual information of the local density",
  },
  calls: [
    [1, 3],
    ["ac", 2],
    ["ac", "fnn"],
  ].map((rule) => ({ label: `NL_LocalDensity_5_40_${rule.join("_")}`, args: [5, 40, inBraces(rule)] })),
  cost: { milliseconds: 2, growth: 1.45 },
  shares: "falseNeighbours",
  compute(series, k, window, rule) {
    const points = embed(series, ...rule);
    definedIf(points.count > k + 2 * window, "there are too few delay vectors");
    const densities = new Float64Array(points.count);
    forEachNearest(points, { k, window }, (position, squared) => {
      definedIf(squared[k - 1] > 0, "a delay vector repeats k times");
      densities[position] = pow(Math.sqrt(squared[k - 1]), -points.dimension);
    });
    const density = new Series(densities);
    return {
      ...summaries(SUMMARIES, "*den", densities),
      ...fieldsFor(LAGS, (lag) => [`ac${lag}den`, autocorrelationOf(density).at(lag)]),
      tauacden: autocorrelationOf(density).crossingPoint(),
      taumiden: lagOrNaN(density, "mi"),
    };
  },
});
