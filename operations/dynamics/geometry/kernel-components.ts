import { z } from "zod";
import { defineOperation } from "../../../core/operation.js";
import { gaussianGramMatrix } from "../../../numerics/gram-matrix.js";
import { leadingEigenvalues, type SemidefiniteOperator } from "../../../numerics/linalg/lanczos.js";
import { mean, std, sum, sumOfSquares } from "../../../numerics/summaries.js";
import { definedIf } from "../../../numerics/undefined.js";
import { delayRule, fixedDimension } from "../../shared/embedding.js";
import { positiveInteger } from "../../shared/parameters.js";
import { delayAxes } from "./delay-axes.js";
import {
  countToExceed,
  firstRankUnder,
  leadingCount,
  linearShares,
  type ShareFields,
  shareMeanings,
  summariseShares,
} from "./variance-shares.js";

function shareFields(dimension: number): ShareFields {
  return { leading: leadingCount(dimension), percentages: [50, 60, 80], levels: [0.2, 0.1, 0.01] };
}

export const kernelComponents = defineOperation({
  name: "NL_EmbedKernelPCA",
  description:
    "Gaussian-kernel principal component analysis of the first delay vectors (Schölkopf, Smola and Müller 1998), " +
    "with the median squared distance as the kernel's scale. Its contrast with the linear analysis reflects " +
    "how curved the cloud is.",
  keywords: ["embedding", "PCA", "nonlinear"],
  reference: "standin",
  parameters: z.tuple([delayRule, fixedDimension.min(2), positiveInteger.max(5000).default(2000)]),
  outputs: (_delay, dimension) => ({
    ...shareMeanings(shareFields(dimension), "kernel component"),
    top2_ratio: "share in the first two kernel components over that in the first two linear ones",
    top2_diff: "share in the first two kernel components minus that in the first two linear ones",
    nto80_ratio: "kernel components over linear components needed for 80% of the variance",
    nto50_ratio: "kernel components over linear components needed for 50% of the variance",
    std_ratio: "standard deviation of the kernel shares over that of the linear shares",
  }),
  calls: [
    [1, 10],
    ["ac", 3],
    ["mi", 10],
  ].map(([delay, dimension]) => ({
    label: `NL_EmbedKernelPCA_${delay}_${dimension}_2000`,
    args: [delay, dimension, 2000],
  })),
  cost: { milliseconds: 30, growth: 2, lengthCap: 2000 },
  compute(series, delay, dimension, mostVectors) {
    const axes = delayAxes(series, delay, dimension, mostVectors);
    const fields = shareFields(dimension);
    const linear = linearShares(axes);
    // The centred kernel has one positive eigenvalue fewer than there are distinct points.
    definedIf(hasDistinctPoints(axes, dimension + 1), "the kernel has fewer components than the dimension");
    const kernel = centredKernel(axes);
    const toShares = (values: Float64Array): Float64Array => values.map((value) => Math.max(0, value) / kernel.trace);
    const shares = toShares(
      leadingEigenvalues(kernel, (estimates) => {
        const estimated = toShares(estimates);
        return Math.max(2, fields.leading, countToExceed(estimated, 0.8), firstRankUnder(estimated, 0.01));
      }),
    );
    const own = summariseShares(fields, shares);
    const flat = summariseShares(fields, linear);
    const spread = Math.sqrt((kernel.sumOfSquares / kernel.trace ** 2 - 1 / kernel.size) / (kernel.size - 1));
    return {
      ...own,
      std: spread,
      top2_ratio: own.top2 / flat.top2,
      top2_diff: own.top2 - flat.top2,
      nto80_ratio: own.nto80 / flat.nto80,
      nto50_ratio: own.nto50 / flat.nto50,
      std_ratio: spread / std(linear),
    };
  },
});

function hasDistinctPoints(axes: readonly Float64Array[], count: number): boolean {
  const seen = new Set<string>();
  for (let i = 0; i < axes[0].length && seen.size < count; i++) seen.add(axes.map((axis) => axis[i]).join());
  return seen.size >= count;
}

function centre(values: Float64Array, into: Float64Array): Float64Array {
  const level = mean(values);
  for (let i = 0; i < values.length; i++) into[i] = values[i] - level;
  return into;
}

/** HKH, with H the projection that removes the mean. It is never formed: its sums follow from K's row sums. */
function centredKernel(axes: readonly Float64Array[]): SemidefiniteOperator {
  const size = axes[0].length;
  const gram = gaussianGramMatrix(axes);
  const rowSums = new Float64Array(size);
  gram.multiply(new Float64Array(size).fill(1), rowSums);
  const meanRowSum = sum(rowSums) / size;
  return {
    size,
    trace: size - meanRowSum,
    sumOfSquares: gram.sumOfSquares - (2 * sumOfSquares(rowSums)) / size + meanRowSum ** 2,
    multiply(x, product) {
      gram.multiply(centre(x, product), product);
      centre(product, product);
    },
  };
}
