import { defineOperation } from "../../core/operation.js";
import { increments } from "../../core/series.js";
import { quantileOfSorted } from "../../numerics/order.js";
import { isConstant, meanAbsolute, range } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { difference, everyNth } from "../../numerics/vectors.js";
import { sortedValues } from "../shared/sorted.js";

function rangeInSteps(values: Float64Array): number {
  return range(values) / meanAbsolute(difference(values));
}

export const oversampling = defineOperation({
  name: "CO_Oversampling",
  description:
    "Whether the series is sampled much faster than it moves (Toker et al. 2020): its range in units of its mean absolute step, and how often it must be halved to bring that to 10 or less.",
  keywords: ["correlation", "timescale"],
  reference: "direct",
  outputs: {
    eta: "range over the mean absolute step",
    etaRobust: "distance from the 0.05 to the 0.95 quantile, over the mean absolute step",
    numHalvings: "times that every other sample is dropped, while eta is over 10 and 200 samples remain",
    etaAfterDownsampling: "eta after those halvings",
  },
  calls: [{ label: "CO_Oversampling" }],
  compute(series) {
    definedIf(series.length >= 10 && !isConstant(series.values), "the series is too short or constant");
    const ascending = sortedValues(series);
    const eta = rangeInSteps(series.values);
    let [current, etaAfterDownsampling, numHalvings] = [series.values, eta, 0];
    while (etaAfterDownsampling > 10 && current.length >= 200) {
      current = everyNth(current, 2);
      numHalvings++;
      if (isConstant(current)) break;
      etaAfterDownsampling = rangeInSteps(current);
    }
    const bulk = quantileOfSorted(ascending, 0.95) - quantileOfSorted(ascending, 0.05);
    return { eta, etaRobust: bulk / meanAbsolute(increments(series).values), numHalvings, etaAfterDownsampling };
  },
});
