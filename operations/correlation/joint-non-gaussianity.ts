import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { chiSquareCdf } from "../../numerics/distributions.js";
import { ksDistance } from "../../numerics/hypothesis/kolmogorov-smirnov.js";
import { cholesky, choleskyInverse } from "../../numerics/linalg/cholesky.js";
import { crossProducts } from "../../numerics/linalg/covariance.js";
import { addScaled, dot, type Matrix } from "../../numerics/linalg/matrix.js";
import { max, mean, sum, sumOfSquares } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { absolute, shifted, squares, tabulate } from "../../numerics/vectors.js";
import { integers } from "../shared/declare.js";
import { lagRule, resolveLag } from "../shared/lag.js";
import { nonNegativeInteger, positiveInteger } from "../shared/parameters.js";

/** The largest sum of magnitudes along a row: the 1-norm of a symmetric matrix. */
function oneNorm(matrix: Matrix): number {
  return max(tabulate(matrix.rows, (i) => sum(absolute(matrix.row(i)))));
}

/** The delay vectors, one array a coordinate, mapped to zero mean and unit covariance (divisor n). */
function whitenedAxes(values: Float64Array, delay: number, dimension: number, count: number): Float64Array[] {
  const axes = integers(0, dimension - 1).map((axis) => {
    const stretch = values.subarray(axis * delay, axis * delay + count);
    return shifted(stretch, mean(stretch));
  });
  const products = crossProducts(axes);
  const lower = cholesky(products);
  definedIf(oneNorm(products) * oneNorm(choleskyInverse(lower)) <= 1e10, "the covariance is nearly singular");
  axes.forEach((axis, i) => {
    for (let j = 0; j < i; j++) addScaled(axis, -lower.get(i, j) / Math.sqrt(count), axes[j]);
    const scale = Math.sqrt(count) / lower.get(i, i);
    for (let t = 0; t < count; t++) axis[t] *= scale;
  });
  return axes;
}

/** The dot products of each vector with the one `gap` later. */
function productsAtGap(axes: readonly Float64Array[], gap: number): Float64Array {
  const products = new Float64Array(axes[0].length - gap);
  for (const axis of axes) for (let t = 0; t < products.length; t++) products[t] += axis[t] * axis[t + gap];
  return products;
}

/** The mean cubed dot product over pairs more than `window` apart. Over all pairs it is a sum of squared third moments. */
function mardiaSkewness(axes: readonly Float64Array[], window: number): number {
  const count = axes[0].length;
  if (window >= count - 1) return NaN;
  let total = 0;
  for (const first of axes) {
    for (const second of axes) {
      const products = tabulate(count, (t) => first[t] * second[t]);
      for (const third of axes) total += dot(products, third) ** 2;
    }
  }
  for (let gap = 0; gap <= window; gap++) {
    const products = productsAtGap(axes, gap);
    total -= (gap === 0 ? 1 : 2) * dot(squares(products), products);
  }
  return total / ((count - window) * (count - window - 1));
}

export const jointNonGaussianity = defineOperation({
  name: "CO_JointNonGaussianity",
  description:
    "How far the delay vectors are from a multivariate Gaussian, by Mardia's (1970) skewness and kurtosis and by the distribution of their Mahalanobis distances.",
  keywords: ["correlation", "nonlinear", "distribution"],
  reference: "direct",
  fieldReferences: { standin: ["mahalKSstat"] },
  parameters: z.tuple([lagRule, positiveInteger.max(20), nonNegativeInteger, positiveInteger]),
  outputs: {
    mardiaSkew: "Mardia's skewness, leaving out pairs that are close in time; about 0 for a Gaussian",
    mardiaKurt: "Mardia's kurtosis; m(m + 2) for a Gaussian of m dimensions",
    mahalKSstat: "Kolmogorov–Smirnov distance of the squared Mahalanobis distances from the χ² distribution",
  },
  calls: [2, 3].map((dimension) => ({
    label: `CO_JointNonGaussianity_ac_${dimension}_1_10000`,
    args: ["ac", dimension, 1, 10000],
  })),
  cost: { milliseconds: 0.4 },
  compute(series, rule, dimension, window, mostPoints) {
    const delay = resolveLag(series, rule);
    const count = series.length - (dimension - 1) * delay;
    definedIf(count >= 10 * dimension * (dimension + 2), "there are too few delay vectors");
    const axes = whitenedAxes(series.values, delay, dimension, count);
    const distances = productsAtGap(axes, 0);
    const leading = axes.map((axis) => axis.subarray(0, mostPoints));
    return {
      mardiaSkew: mardiaSkewness(leading, window),
      mardiaKurt: sumOfSquares(distances) / count,
      mahalKSstat: ksDistance(distances, (distance) => chiSquareCdf(distance, dimension)),
    };
  },
});
