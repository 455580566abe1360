import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { FEWEST_PATTERNS, tallyPatterns } from "../../numerics/ordinal-patterns.js";
import { entropy } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";
import { resolveLag } from "../shared/lag.js";
import { patternOrder, patternsOf, symbolDelay } from "../shared/symbols.js";

export const permutationComplexity = defineOperation({
  name: "EN_PermEnComplexity",
  description:
    "Jensen–Shannon statistical complexity of the orderings of m values a delay apart (Rosso et al. 2007). Near 0 " +
    "both for noise and for perfect order; high for structured irregularity such as chaos.",
  keywords: ["entropy"],
  reference: "direct",
  parameters: z.tuple([patternOrder, symbolDelay]),
  outputs: {
    jsComplexity: "normalised permutation entropy times the normalised divergence of the orderings from uniform",
  },
  calls: [4, 5].flatMap((order) =>
    [1, 2, "ac"].map((delay) => ({ label: `EN_PermEnComplexity_${order}_${delay}`, args: [order, delay] })),
  ),
  compute(series, order, delay) {
    const patterns = patternsOf(series, order, resolveLag(series, delay));
    definedIf(patterns.length >= FEWEST_PATTERNS, "too few ordinal patterns");
    const counts = tallyPatterns(patterns, order);
    const kinds = counts.length;
    const observed = entropy(counts, patterns.length);
    const uniform = Math.log(kinds);
    const mixture = tabulate(kinds, (pattern) => (counts[pattern] / patterns.length + 1 / kinds) / 2);
    const divergence = entropy(mixture) - observed / 2 - uniform / 2;
    const largestDivergence = -0.5 * (((kinds + 1) / kinds) * Math.log(kinds + 1) - 2 * Math.log(2 * kinds) + uniform);
    return { jsComplexity: ((divergence / largestDivergence) * observed) / uniform };
  },
});
