import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { std } from "../../numerics/summaries.js";
import { inLabel } from "../shared/declare.js";
import { embeddingRule, resolveEmbedding } from "../shared/embedding.js";
import { defaultSeed, positiveNumber } from "../shared/parameters.js";
import { sevenDigits } from "../shared/rounded.js";
import { correlationSum, geometricRadii, tabulatedSum, takensEstimate } from "./correlation-sum.js";
import { everyVector, inBraces, inSamples, samplesOrShare } from "./parameters.js";

const RADII = 100;
const RADII_ADDED = 8;
const REGISTERED = [
  [0.1, 1, 10],
  [0.05, 1, 3],
  [0.05, 1, 8],
  [0.05, "ac", 3],
  [0.05, "mi", 3],
  [0.05, "mi", "fnn"],
] as const;

export const takensEstimator = defineOperation({
  name: "NL_TakensEstimator",
  description:
    "Takens' maximum-likelihood estimate of the correlation dimension of the delay vectors, from the pairs closer than " +
    "a small share of the standard deviation. If fewer than two radii that small hold a pair, it is read off at the " +
    "second that does.",
  keywords: ["nonlinear", "scaling", "dimension"],
  reference: "direct",
  parameters: z.tuple([everyVector, positiveNumber, samplesOrShare, embeddingRule, defaultSeed.optional()]),
  outputs: "Takens' estimate of the correlation dimension",
  calls: REGISTERED.map(([radius, delay, dimension]) => ({
    label: `NL_TakensEstimator_n1_${inLabel(radius)}_005_${delay}_${dimension}`,
    args: [-1, radius, 0.05, inBraces([delay, dimension]), ...(dimension === "fnn" ? ["default"] : [])],
  })),
  cost: { milliseconds: 1.5, growth: 1.35 },
  shares: "falseNeighbours",
  compute(series, _references, radius, past, rule) {
    const embedding = resolveEmbedding(series, ...rule);
    const window = inSamples(past, series.length, Math.floor);
    const scale = radius * std(series.values);
    const radii = geometricRadii(series, RADII);
    const shares = new Float64Array(RADII);
    // Radii above the one that is read off cost most and do not matter, so they are added only as needed.
    let first = radii.findLastIndex((r) => sevenDigits(r) > scale);
    for (let end = RADII; first >= 0 && end > 0; end = first, first = Math.max(0, first - RADII_ADDED)) {
      shares.set(correlationSum(series, radii.subarray(first, end), embedding, window), first);
      if (shares[first + 1] > 0) break;
    }
    return takensEstimate(tabulatedSum(radii, shares), scale);
  },
});
