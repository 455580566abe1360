import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { mean } from "../../numerics/summaries.js";

export const geometricFit = defineOperation({
  name: "DN_Fit_mle",
  description:
    "The maximum-likelihood geometric distribution on 0, 1, 2, … of the values, which are not checked for being " +
    "counts. On the z-scored series, as hctsa registers it, the result is always 1 up to rounding.",
  keywords: ["distribution", "fit"],
  reference: "standin",
  parameters: z.tuple([z.literal("geometric")]),
  outputs: "the fitted success probability, 1/(1 + mean)",
  calls: [{ label: "DN_Fit_mle_geometric", args: ["geometric"] }],
  compute: ({ values }) => 1 / (1 + mean(values)),
});
