import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { intermediate, Series } from "../../core/series.js";
import { countBelow, medianOfSorted, sorted } from "../../numerics/order.js";
import { isConstant, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { absolute, difference, shifted } from "../../numerics/vectors.js";
import { lagRule, resolveLag } from "../shared/lag.js";
import { sortedValues } from "../shared/sorted.js";

const distancesFromMedian = intermediate(
  (series) => new Series(absolute(shifted(series.values, medianOfSorted(sortedValues(series))))),
);

/** Exactly 0 for equal values, whatever their mean rounds to. */
function spread(values: Float64Array): number {
  return values.length > 0 && isConstant(values) ? 0 : std(values);
}

export const rescaledAutoDensity = defineOperation({
  name: "CR_RAD",
  description:
    "The rescaled auto-density (Harris 2023), an indicator of nearness to a critical point that is insensitive to the strength of the noise. It works on the distances of the values from their median.",
  keywords: ["criticality"],
  reference: "direct",
  parameters: z.tuple([lagRule.default(1), z.literal([true, 1]).default(true)]),
  outputs: "std of the distances' increments, times 1/std of their upper half minus 1/std of their lower half",
  calls: [1, 2, "tau"].map((lag) => ({ label: `CR_RAD_${lag}`, args: [lag, true] })),
  compute(series, rule) {
    const distances = distancesFromMedian(series);
    const lag = resolveLag(distances, rule);
    definedIf(lag < series.length, "the lag leaves no increments");
    const ascending = sorted(distances.values.subarray(0, -lag));
    const split = countBelow(ascending, medianOfSorted(ascending));
    const [lower, upper] = [ascending.subarray(0, split), ascending.subarray(split)];
    return std(difference(distances.values, lag)) * (1 / spread(upper) - 1 / spread(lower));
  },
});
