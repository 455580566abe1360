import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { fitExtremeValue } from "../../numerics/fit/likelihood.js";
import {
  countAtMost,
  countBelow,
  iqrOfSorted,
  medianOfSorted,
  mode,
  quantileOfSorted,
  sorted,
} from "../../numerics/order.js";
import { mean, min, proportion, skewness, std } from "../../numerics/summaries.js";
import { shifted } from "../../numerics/vectors.js";
import { histogramEntropy } from "../entropy/differential-entropy.js";
import { autocorrelationAtLag, continuousZeroCrossing } from "../shared/autocorrelation.js";
import { positiveInteger } from "../shared/parameters.js";
import { SHAPE_MEANINGS, shapeFields } from "./degree-shape.js";
import { horizontalDegrees, naturalDegrees } from "./visibility.js";

function summaryFields(ascending: Float64Array): Record<string, number> {
  const modek = mode(ascending);
  const meank = mean(ascending);
  const mediank = medianOfSorted(ascending);
  const stdk = std(ascending);
  const maxk = ascending[ascending.length - 1];
  const low = quantileOfSorted(ascending, 0.05);
  const high = quantileOfSorted(ascending, 0.95);
  return {
    modek,
    propmode: proportion(ascending, (degree) => degree === modek),
    meank,
    mediank,
    stdk,
    maxk,
    mink: ascending[0],
    rangek: maxk - ascending[0],
    iqrk: iqrOfSorted(ascending),
    skewnessk: skewness(ascending),
    maxonmedian: maxk / mediank,
    ol90: mean(ascending.subarray(countBelow(ascending, low), countAtMost(ascending, high))) / meank,
    olu90: (mean(ascending.subarray(countBelow(ascending, high))) - meank) / stdk,
  };
}

function likelihoodFields(degrees: Float64Array): Record<string, number> {
  const n = degrees.length;
  const logOf = (value: number): number => (value > 0 ? Math.log(value) : NaN);
  const { location, scale } = fitExtremeValue(degrees);
  return {
    gaussnlogL: logOf(std(degrees) * Math.sqrt(2 * Math.PI)) + (n - 1) / (2 * n),
    expnlogL: 1 + logOf(mean(degrees)),
    evparam1: location,
    evparam2: scale,
    // At the fitted location, the exponentials of the standardised degrees have mean 1.
    evnlogL: logOf(scale) + 1 - (mean(degrees) - location) / scale,
  };
}

export const visibilityGraph = defineOperation({
  name: "NW_VisibilityGraph",
  description:
    "Treats the first so many samples as bars, links those that can see each other along any straight line ('norm'; " +
    "Lacasa et al. 2008) or a level one ('horiz'; Luque et al. 2009), and describes the degrees: how many links each " +
    "has. As in hctsa, equal values in the horizontal graph are not linked and do not block each other.",
  keywords: ["network", "visibilityGraph"],
  fieldKeywords: { lengthDependent: /nlogL$/ },
  reference: "direct",
  fieldReferences: { standin: /nlogL$|^evparam|^entropy$/ },
  parameters: z.tuple([z.enum(["norm", "horiz"]), z.union([positiveInteger, z.literal("full")])]),
  outputs: {
    modek: "commonest degree",
    propmode: "share of the samples that have the commonest degree",
    meank: "mean degree",
    mediank: "median degree",
    stdk: "standard deviation of the degrees",
    maxk: "largest degree",
    mink: "smallest degree",
    rangek: "range of the degrees",
    iqrk: "interquartile range of the degrees",
    skewnessk: "skewness of the degrees",
    maxonmedian: "largest degree over the median",
    ol90: "mean of the central 90% of the degrees over the mean of all",
    olu90: "how many standard deviations the top 5% of the degrees lie above the mean",
    ...SHAPE_MEANINGS,
    gaussnlogL: "mean negative log-likelihood of the degrees under a normal law",
    expnlogL: "mean negative log-likelihood of the degrees under an exponential law",
    evparam1: "location of the smallest-extreme-value law fitted to the degrees",
    evparam2: "scale of the smallest-extreme-value law fitted to the degrees",
    evnlogL: "mean negative log-likelihood of the degrees under the extreme-value law",
    entropy: "histogram entropy of the degrees, in nats",
    kac1: "lag-1 autocorrelation of the degrees in time order",
    kac2: "lag-2 autocorrelation of the degrees in time order",
    kac3: "lag-3 autocorrelation of the degrees in time order",
    ktau: "interpolated lag at which the degrees' autocorrelation first crosses zero",
  },
  calls: [
    { label: "NW_VisibilityGraph_horiz_full", args: ["horiz", "full"] },
    { label: "NW_VisibilityGraph_norm_5000", args: ["norm", 5000] },
  ],
  cost: { milliseconds: 1 },
  compute({ values }, graph, longest) {
    const kept = longest === "full" ? values : values.subarray(0, longest);
    const degrees = (graph === "norm" ? naturalDegrees : horizontalDegrees)(shifted(kept, min(kept)));
    return {
      ...summaryFields(sorted(degrees)),
      ...shapeFields(degrees),
      ...likelihoodFields(degrees),
      entropy: histogramEntropy(degrees, "sqrt"),
      kac1: autocorrelationAtLag(degrees, 1),
      kac2: autocorrelationAtLag(degrees, 2),
      kac3: autocorrelationAtLag(degrees, 3),
      ktau: continuousZeroCrossing(degrees),
    };
  },
});
