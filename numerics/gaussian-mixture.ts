/**
 * Gaussian mixtures with full covariances, by expectation–maximisation. A log density is linear in the terms
 * 1, xₐ and xₐ·x_b, and so are the sums that an update needs; the terms are therefore formed once.
 */
import { choleskyInPlace, choleskyInverse } from "./linalg/cholesky.js";
import { dot, Matrix } from "./linalg/matrix.js";
import { Kernel } from "./wasm/kernel.js";

const kernel = new Kernel<{
  expectation(
    terms: number,
    blockCount: number,
    termCount: number,
    coefficients: number,
    k: number,
    memberships: number,
    sums: number,
  ): number;
}>("mixture-step");

const BLOCK = 8;
const MAX_UPDATES = 500;
const RELATIVE_GAIN = 1e-6;

export interface Component {
  readonly weight: number;
  readonly mean: Float64Array;
  readonly covariance: Matrix;
}

export interface Mixture {
  readonly components: readonly Component[];
  readonly logLikelihood: number;
}

/** Points to fit mixtures to, centred on 0 for accuracy. It is valid until the next one is made. */
export class MixtureData {
  readonly #count: number;
  readonly #dimension: number;
  readonly #termCount: number;
  readonly #blockCount: number;
  readonly #arrays: Record<"terms" | "coefficients" | "memberships" | "sums", Float64Array>;
  readonly #factor: Matrix;
  readonly #precision: Matrix;
  readonly #linear: Float64Array;

  /** The points come as one array for each coordinate. */
  constructor(axes: readonly Float64Array[], mostComponents: number) {
    const m = axes.length;
    const termCount = ((m + 1) * (m + 2)) / 2;
    this.#count = axes[0].length;
    this.#dimension = m;
    this.#termCount = termCount;
    this.#blockCount = Math.ceil(this.#count / BLOCK);
    this.#factor = new Matrix(m, m);
    this.#precision = new Matrix(m, m);
    this.#linear = new Float64Array(m);
    this.#arrays = kernel.allocate({
      terms: [Float64Array, this.#blockCount * BLOCK * termCount],
      coefficients: [Float64Array, mostComponents * termCount],
      memberships: [Float64Array, this.#blockCount * BLOCK * mostComponents],
      sums: [Float64Array, 2 * mostComponents * termCount],
    });
    const { terms } = this.#arrays;
    for (let i = 0; i < this.#count; i++) {
      let at = (i - (i % BLOCK)) * termCount + (i % BLOCK);
      terms[at] = 1;
      for (let a = 0; a < m; a++) {
        at += BLOCK;
        terms[at] = axes[a][i];
      }
      for (let a = 0; a < m; a++) {
        for (let b = 0; b <= a; b++) {
          at += BLOCK;
          terms[at] = axes[a][i] * axes[b][i];
        }
      }
    }
  }

  /** NaN if a covariance is not positive definite. */
  logLikelihood(components: readonly Component[]): number {
    const { terms, coefficients, memberships, sums } = this.#arrays;
    const k = components.length;
    for (let j = 0; j < k; j++) if (!this.#setCoefficients(components[j], j * this.#termCount)) return NaN;
    sums.fill(0);
    const total = kernel.functions.expectation(
      terms.byteOffset,
      this.#blockCount,
      this.#termCount,
      coefficients.byteOffset,
      k,
      memberships.byteOffset,
      sums.byteOffset,
    );
    // The points that pad the last block have no terms, so each has a density of k.
    return total - (this.#blockCount * BLOCK - this.#count) * Math.log(k);
  }

  /** Each point's probability of belonging to one component. */
  memberships(components: readonly Component[], component: number): Float64Array {
    this.logLikelihood(components);
    const shares = new Float64Array(this.#count);
    for (let i = 0; i < shares.length; i++) {
      shares[i] = this.#arrays.memberships[(i - (i % BLOCK)) * components.length + component * BLOCK + (i % BLOCK)];
    }
    return shares;
  }

  /** The fit from one start, with `ridge` added to every variance; undefined if a component empties or collapses. */
  fit(start: readonly Component[], ridge: number): Mixture | undefined {
    const m = this.#dimension;
    const components = start.map(() => ({ weight: 0, mean: new Float64Array(m), covariance: new Matrix(m, m) }));
    let logLikelihood = this.logLikelihood(start);
    for (let update = 0; update < MAX_UPDATES && !Number.isNaN(logLikelihood); update++) {
      for (let j = 0; j < components.length; j++) {
        const { mean, covariance } = components[j];
        components[j].weight = this.#update(j, ridge, mean, covariance) / this.#count;
      }
      const before = logLikelihood;
      logLikelihood = this.logLikelihood(components);
      if (Math.abs(logLikelihood - before) < RELATIVE_GAIN * Math.abs(logLikelihood)) break;
    }
    return Number.isNaN(logLikelihood) ? undefined : { components, logLikelihood };
  }

  /** Writes component j's moments under the latest memberships, and gives their total. */
  #update(j: number, ridge: number, mean: Float64Array, covariance: Matrix): number {
    const { sums } = this.#arrays;
    let at = 2 * j * this.#termCount;
    const size = sums[at++] + sums[at++];
    for (let a = 0; a < mean.length; a++) mean[a] = (sums[at++] + sums[at++]) / size;
    for (let a = 0; a < mean.length; a++) {
      for (let b = 0; b <= a; b++) {
        const entry = (sums[at++] + sums[at++]) / size - mean[a] * mean[b] + (a === b ? ridge : 0);
        covariance.set(a, b, entry);
        covariance.set(b, a, entry);
      }
    }
    return size;
  }

  /** Writes the coefficients of log(weight·density); false if the covariance is not positive definite. */
  #setCoefficients({ weight, mean, covariance }: Component, start: number): boolean {
    const m = this.#dimension;
    const { coefficients } = this.#arrays;
    this.#factor.data.set(covariance.data);
    if (!choleskyInPlace(this.#factor)) return false;
    const precision = choleskyInverse(this.#factor, this.#precision);
    const linear = precision.timesVector(mean, this.#linear);
    let constant = Math.log(weight) - (m * Math.log(2 * Math.PI) + dot(mean, linear)) / 2;
    let at = start + 1 + m;
    for (let a = 0; a < m; a++) {
      constant -= Math.log(this.#factor.get(a, a));
      coefficients[start + 1 + a] = linear[a];
      for (let b = 0; b <= a; b++) coefficients[at++] = -precision.get(a, b) / (a === b ? 2 : 1);
    }
    coefficients[start] = constant;
    return true;
  }
}
