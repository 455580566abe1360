import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { patternEntropy } from "../../numerics/ordinal-patterns.js";
import { resolveLag } from "../shared/lag.js";
import { patternOrder, patternsOf, symbolDelay } from "../shared/symbols.js";

export const permutationEntropy = defineOperation({
  name: "EN_PermEn",
  description:
    "Permutation entropy (Bandt and Pompe 2002): how evenly the series uses the possible orderings of m values a " +
    "delay apart. Of equal values the earlier counts as the smaller.",
  keywords: ["entropy"],
  reference: "direct",
  parameters: z.tuple([patternOrder, symbolDelay]),
  outputs: { normPermEn: "entropy of the orderings over ln(m!): 0 for a monotonic series, near 1 for noise" },
  calls: [2, 3, 4, 5].flatMap((order) =>
    [1, 2, "ac"].map((delay) => ({ label: `EN_PermEn_${order}_${delay}`, args: [order, delay] })),
  ),
  compute(series, order, delay) {
    return { normPermEn: patternEntropy(patternsOf(series, order, resolveLag(series, delay)), order) };
  },
});
