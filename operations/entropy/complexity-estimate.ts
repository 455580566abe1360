import { defineOperation } from "../../core/operation.js";
import { increments } from "../../core/series.js";
import { rootMeanSquare } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { difference } from "../../numerics/vectors.js";
import { sortedValues } from "../shared/sorted.js";

function meanArcLength(steps: Float64Array): number {
  let total = 0;
  for (let t = 0; t < steps.length; t++) total += Math.sqrt(1 + steps[t] * steps[t]);
  return total / steps.length;
}

export const complexityEstimate = defineOperation({
  name: "EN_CID",
  description:
    "The complexity estimate of Batista et al. (2014): the length of the series' line graph when stretched out, " +
    "also relative to the shortest graph with the same values, which is the sorted series.",
  keywords: ["entropy"],
  fieldKeywords: { distribution: /^min/ },
  reference: "direct",
  outputs: {
    CE2: "mean length √(1 + d²) of the graph's segments, d being an increment",
    minCE1: "root mean square increment of the sorted series",
    minCE2: "mean segment length of the sorted series' graph",
    CE1_norm: "root mean square increment, over that of the sorted series",
    CE2_norm: "mean segment length, over that of the sorted series",
  },
  calls: [{ label: "EN_CID" }],
  compute(series) {
    definedIf(series.length >= 2, "there are no increments");
    const steps = increments(series).values;
    const sortedSteps = difference(sortedValues(series));
    const CE2 = meanArcLength(steps);
    const minCE1 = rootMeanSquare(sortedSteps);
    const minCE2 = meanArcLength(sortedSteps);
    return { CE2, minCE1, minCE2, CE1_norm: rootMeanSquare(steps) / minCE1, CE2_norm: CE2 / minCE2 };
  },
});
