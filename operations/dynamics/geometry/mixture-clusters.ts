import { z } from "zod";
import { defineOperation } from "../../../core/operation.js";
import { type Component, type Mixture, MixtureData } from "../../../numerics/gaussian-mixture.js";
import { cholesky, solveLowerInPlace } from "../../../numerics/linalg/cholesky.js";
import { covarianceMatrix } from "../../../numerics/linalg/covariance.js";
import { triangularFactor } from "../../../numerics/linalg/least-squares.js";
import { dot, Matrix } from "../../../numerics/linalg/matrix.js";
import { sumOfLogs } from "../../../numerics/log-product.js";
import { pow } from "../../../numerics/powers.js";
import { argMin, mean, range, sumOfSquares } from "../../../numerics/summaries.js";
import { definedIf } from "../../../numerics/undefined.js";
import { shifted, squares, tabulate } from "../../../numerics/vectors.js";
import { integers } from "../../shared/declare.js";
import { delayRule, fixedDimension } from "../../shared/embedding.js";
import { delayAxes } from "./delay-axes.js";

export const mixtureClusters = defineOperation({
  name: "NL_EmbedCluster",
  description:
    "Whether the delay vectors form one cloud or several, by Gaussian mixtures compared on the Bayesian information " +
    "criterion (BIC). Each mixture is the best of three fixed starts; hctsa's starts are random, so it may reach " +
    "another local maximum.",
  keywords: ["embedding", "cluster", "nonlinear"],
  reference: "own",
  parameters: z.tuple([
    delayRule,
    fixedDimension.min(2).max(10),
    z.int().min(2).max(10).default(4),
    z.literal("full").default("full"),
  ]),
  outputs: {
    bestK: "number of Gaussians with the smallest BIC",
    dBIC: "relative fall in BIC from one Gaussian to the best mixture",
    sep_mahal: "log of 1 plus the Mahalanobis distance between the means of the two-Gaussian mixture",
    sep_conf: "mean probability of a vector's likelier component in the two-Gaussian mixture",
    sep_silh: "mean silhouette, on squared distances, of the two-Gaussian mixture's clusters",
    sep_weightbalance: "smaller weight over the larger in the two-Gaussian mixture",
  },
  calls: [
    [1, 2],
    ["ac", 2],
    ["mi", 3],
  ].map(([delay, m]) => ({ label: `NL_EmbedCluster_${delay}_${m}_4_full`, args: [delay, m, 4, "full"] })),
  cost: { milliseconds: 30 },
  compute(series, delay, m, mostComponents) {
    const axes = delayAxes(series, delay, m).map((axis) => shifted(axis, mean(axis)));
    const n = axes[0].length;
    definedIf(n >= 20 * m * mostComponents, "too few vectors");
    definedIf(
      axes.some((axis) => range(axis) >= 1e-10),
      "the vectors are all equal",
    );
    const unbiased = covarianceMatrix(axes);
    const covariance = times(unbiased, (n - 1) / n);
    const ridge = 1e-6 * mean(unbiased.diagonal());
    const singleLikelihood = (-n / 2) * (m * (1 + Math.log(2 * Math.PI)) + logDeterminant(axes));

    const data = new MixtureData(axes, mostComponents);
    const mixtures = integers(2, mostComponents).map((k) => bestFit(data, startsFor(k, covariance), ridge));
    const likelihoods = [singleLikelihood, ...mixtures.map((mixture) => mixture?.logLikelihood ?? NaN)];
    const bic = tabulate(
      mostComponents,
      (i) => -2 * likelihoods[i] + (((i + 1) * (m + 1) * (m + 2)) / 2 - 1) * Math.log(n),
    );
    const best = argMin(bic);
    return { bestK: best + 1, dBIC: (bic[0] - bic[best]) / Math.abs(bic[0]), ...separation(axes, data, mixtures[0]) };
  },
});

function times({ rows, columns, data }: Matrix, factor: number): Matrix {
  return new Matrix(
    rows,
    columns,
    data.map((entry) => entry * factor),
  );
}

/**
 * Of the covariance of centred vectors; undefined if they lie in a plane. It is taken by QR, because the rounding
 * of a long series' covariance would hide that.
 */
function logDeterminant(axes: readonly Float64Array[]): number {
  const pivots = squares(triangularFactor(axes).diagonal());
  definedIf(
    pivots.every((pivot, a) => pivot > 1e-14 * sumOfSquares(axes[a])),
    "the covariance is singular",
  );
  return sumOfLogs(pivots) - axes.length * Math.log(axes[0].length);
}

/** Components spread along the diagonal, spread across it, and nested about the centre. */
function startsFor(k: number, covariance: Matrix): Component[][] {
  const m = covariance.rows;
  const places = integers(0, k - 1).map((j) => -1 + (2 * j) / (k - 1));
  const along = (direction: Float64Array): Component[] => {
    const spread = Math.sqrt(dot(direction, covariance.timesVector(direction)));
    return places.map((place) => ({
      weight: 1 / k,
      mean: direction.map((part) => place * spread * part),
      covariance: times(covariance, 0.5),
    }));
  };
  return [
    along(tabulate(m, () => 1 / Math.sqrt(m))),
    along(tabulate(m, (a) => (Number(a === 0) - Number(a === m - 1)) * Math.SQRT1_2)),
    places.map((place) => ({ weight: 1 / k, mean: new Float64Array(m), covariance: times(covariance, pow(4, place)) })),
  ];
}

function bestFit(data: MixtureData, starts: readonly Component[][], ridge: number): Mixture | undefined {
  let best: Mixture | undefined;
  for (const start of starts) {
    const fit = data.fit(start, ridge);
    if (fit !== undefined && (best === undefined || fit.logLikelihood > best.logLikelihood)) best = fit;
  }
  return best;
}

function separation(axes: readonly Float64Array[], data: MixtureData, pair?: Mixture): Record<string, number> {
  if (pair === undefined) return { sep_mahal: NaN, sep_conf: NaN, sep_silh: NaN, sep_weightbalance: NaN };
  const [first, second] = pair.components;
  const m = axes.length;
  const pooled = Matrix.tabulate(m, m, (a, b) => (first.covariance.get(a, b) + second.covariance.get(a, b)) / 2);
  const gap = solveLowerInPlace(
    cholesky(pooled),
    tabulate(m, (a) => first.mean[a] - second.mean[a]),
  );
  const inSecond = data.secondShares(pair.components);
  return {
    sep_mahal: Math.log1p(Math.sqrt(sumOfSquares(gap))),
    sep_conf: mean(inSecond.map((share) => Math.max(share, 1 - share))),
    sep_silh: meanSilhouette(
      axes,
      inSecond.map((share) => Number(share > 0.5)),
    ),
    sep_weightbalance: Math.min(first.weight, second.weight) / Math.max(first.weight, second.weight),
  };
}

/** For two clusters, numbered 0 and 1; 0 if one is empty. */
function meanSilhouette(axes: readonly Float64Array[], clusterOf: Float64Array): number {
  const clusters = [0, 1].map((cluster) => distancesToCluster(axes, clusterOf, cluster));
  if (clusters.some(({ size }) => size === 0)) return 0;
  return mean(
    clusterOf.map((cluster, i) => {
      const [own, other] = [clusters[cluster], clusters[1 - cluster]];
      const within = own.totals[i] / Math.max(1, own.size - 1);
      const between = other.totals[i] / other.size;
      return (between - within) / Math.max(within, between);
    }),
  );
}

/** Each point's total squared distance to a cluster's members, found from their centroid and sum of squares. */
function distancesToCluster(
  axes: readonly Float64Array[],
  clusterOf: Float64Array,
  cluster: number,
): { size: number; totals: Float64Array } {
  const totals = new Float64Array(clusterOf.length);
  let size = 0;
  for (const axis of axes) {
    const members = axis.filter((_, i) => clusterOf[i] === cluster);
    const centre = mean(members);
    const scatter = sumOfSquares(members, centre);
    size = members.length;
    for (let i = 0; i < totals.length; i++) totals[i] += size * (axis[i] - centre) ** 2 + scatter;
  }
  return { size, totals };
}
