import { MixtureData } from "../../numerics/gaussian-mixture.js";
import { Matrix } from "../../numerics/linalg/matrix.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const N = 4001;
const STEPS = 30;
const CENTRES = [-1, 0.2, 1];
const [x, y] = [seeded(1).normals(N), seeded(2).normals(N)];

/** The log-likelihood under equal unit Gaussians at (c, c), with the weighted sums that an update needs. */
function plainExpectation(scores: Float64Array, sums: Float64Array): number {
  const constant = -Math.log(2 * Math.PI * CENTRES.length);
  let logLikelihood = 0;
  for (let i = 0; i < N; i++) {
    const u = x[i];
    const v = y[i];
    let peak = -Infinity;
    for (let j = 0; j < scores.length; j++) {
      scores[j] = constant - ((u - CENTRES[j]) * (u - CENTRES[j]) + (v - CENTRES[j]) * (v - CENTRES[j])) / 2;
      if (scores[j] > peak) peak = scores[j];
    }
    let total = 0;
    for (let j = 0; j < scores.length; j++) {
      scores[j] = Math.exp(scores[j] - peak);
      total += scores[j];
    }
    logLikelihood += peak + Math.log(total);
    for (let j = 0; j < scores.length; j++) {
      const share = scores[j] / total;
      sums[6 * j] += share;
      sums[6 * j + 1] += share * u;
      sums[6 * j + 2] += share * v;
      sums[6 * j + 3] += share * u * u;
      sums[6 * j + 4] += share * u * v;
      sums[6 * j + 5] += share * v * v;
    }
  }
  return logLikelihood;
}

export const comparisons: KernelComparison[] = [
  {
    work: "30 expectation steps of a three-Gaussian mixture on 4,001 points",
    tolerance: 1e-13,
    plain: () => Array.from({ length: STEPS }, () => plainExpectation(new Float64Array(3), new Float64Array(18))),
    simd() {
      const data = new MixtureData([x, y], CENTRES.length);
      const components = CENTRES.map((c) => ({
        weight: 1 / 3,
        mean: Float64Array.of(c, c),
        covariance: Matrix.identity(2),
      }));
      return Array.from({ length: STEPS }, () => data.logLikelihood(components));
    },
  },
];
