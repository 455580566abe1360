import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { std } from "../../numerics/summaries.js";
import { difference } from "../../numerics/vectors.js";
import { positiveInteger } from "../shared/parameters.js";

/** The standard deviations of the differences of orders 1 to `highest`; NaN once no value is left. */
export function differenceSpreads(values: Float64Array, highest: number): Float64Array {
  const spreads = new Float64Array(highest);
  for (let order = 0, differences = values; order < highest; order++) {
    differences = difference(differences);
    spreads[order] = std(differences);
  }
  return spreads;
}

export const differenceSpread = defineOperation({
  name: "SY_StdNthDer",
  description: "The size of the series' n-th differences: small for a smooth series, large for a rough one.",
  keywords: ["stationarity"],
  reference: "direct",
  parameters: z.tuple([positiveInteger.max(100)]),
  outputs: "standard deviation of the n-th differences",
  calls: [{ label: "SY_StdNthDer_1", args: [1] }],
  compute: ({ values }, order) => differenceSpreads(values, order)[order - 1],
});
