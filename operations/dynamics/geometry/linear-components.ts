import { z } from "zod";
import { defineOperation, type Outputs } from "../../../core/operation.js";
import { std } from "../../../numerics/summaries.js";
import { delayRule, fixedDimension } from "../../shared/embedding.js";
import { delayAxes } from "./delay-axes.js";
import { leadingCount, linearShares, type ShareFields, shareMeanings, summariseShares } from "./variance-shares.js";

function shareFields(dimension: number): ShareFields {
  return { leading: leadingCount(dimension), percentages: [50, 60, 70, 80, 90], levels: [0.5, 0.2, 0.1, 0.01] };
}

function outputsFor(dimension: number): Outputs {
  return {
    ...shareMeanings(shareFields(dimension), "principal component"),
    range: "largest share of the variance minus the smallest",
    min: "share of the variance in the last principal component",
  };
}

export const linearComponents = defineOperation({
  name: "NL_EmbedPCA",
  description:
    "Principal component analysis of the delay vectors (Broomhead and King 1986). " +
    "A few dominant components mean strong linear structure.",
  keywords: ["embedding", "PCA"],
  reference: "standin",
  parameters: z.tuple([delayRule, fixedDimension.min(2)]),
  outputs: (_delay, dimension) => outputsFor(dimension),
  calls: [
    { label: "NL_EmbedPCA_1_10", args: [1, 10] },
    {
      label: "NL_EmbedPCA_ac_3",
      args: ["ac", 3],
      fields: Object.keys(outputsFor(3)).filter((field) => field !== "min"),
    },
    { label: "NL_EmbedPCA_mi_10", args: ["mi", 10] },
  ],
  compute(series, delay, dimension) {
    const shares = linearShares(delayAxes(series, delay, dimension));
    const min = shares[dimension - 1];
    return { ...summariseShares(shareFields(dimension), shares), std: std(shares), range: shares[0] - min, min };
  },
});
