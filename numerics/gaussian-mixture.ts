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
  /** Each term, summed over the points. */
  readonly #termTotals: Float64Array;
  /** Rows by component: the coefficients of log(weight·density), and the membership-weighted sums of the terms. */
  readonly #logDensities: Matrix;
  readonly #moments: Matrix;
  /** The heaviest component of the latest step. The kernel works on the others' odds against it. */
  #reference = 0;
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
    this.#termTotals = new Float64Array(termCount);
    this.#logDensities = new Matrix(mostComponents, termCount);
    this.#moments = new Matrix(mostComponents, termCount);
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
    for (let at = 0; at < terms.length; at++) this.#termTotals[Math.floor(at / BLOCK) % termCount] += terms[at];
  }

  /** NaN if a covariance is not positive definite. */
  logLikelihood(components: readonly Component[]): number {
    const { terms, coefficients, memberships, sums } = this.#arrays;
    const termCount = this.#termCount;
    const logDensities = this.#logDensities;
    const others = components.length - 1;
    let reference = 0;
    for (let j = 0; j <= others; j++) {
      if (!this.#setLogDensity(components[j], j * termCount)) return NaN;
      if (components[j].weight > components[reference].weight) reference = j;
    }
    this.#reference = reference;
    for (let slot = 0, at = 0; slot < others; slot++) {
      const j = slot < reference ? slot : slot + 1;
      for (let f = 0; f < termCount; f++) coefficients[at++] = logDensities.get(j, f) - logDensities.get(reference, f);
    }
    sums.fill(0);
    const gain = kernel.functions.expectation(
      terms.byteOffset,
      this.#blockCount,
      termCount,
      coefficients.byteOffset,
      others,
      memberships.byteOffset,
      sums.byteOffset,
    );
    this.#collectMoments(others);
    // The points that pad the last block have no terms, so each has even odds for every component.
    const padding = (this.#blockCount * BLOCK - this.#count) * Math.log(components.length);
    return dot(this.#termTotals, logDensities.row(reference)) + gain - padding;
  }

  /** Each point's probability of belonging to the second of two components. */
  secondShares(pair: readonly Component[]): Float64Array {
    this.logLikelihood(pair);
    const shares = this.#arrays.memberships.slice(0, this.#count);
    return this.#reference === 0 ? shares : shares.map((share) => 1 - share);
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

  #collectMoments(others: number): void {
    const { sums } = this.#arrays;
    for (let f = 0; f < this.#termCount; f++) {
      let rest = this.#termTotals[f];
      for (let slot = 0, at = 2 * f; slot < others; slot++, at += 2 * this.#termCount) {
        this.#moments.set(slot < this.#reference ? slot : slot + 1, f, sums[at] + sums[at + 1]);
        rest -= sums[at] + sums[at + 1];
      }
      this.#moments.set(this.#reference, f, rest);
    }
  }

  /** Writes component j's moments under the latest memberships, and gives their total. */
  #update(j: number, ridge: number, mean: Float64Array, covariance: Matrix): number {
    const sums = this.#moments.data;
    let at = j * this.#termCount;
    const size = sums[at++];
    for (let a = 0; a < mean.length; a++) mean[a] = sums[at++] / size;
    for (let a = 0; a < mean.length; a++) {
      for (let b = 0; b <= a; b++) {
        const entry = sums[at++] / size - mean[a] * mean[b] + (a === b ? ridge : 0);
        covariance.set(a, b, entry);
        covariance.set(b, a, entry);
      }
    }
    return size;
  }

  /** Writes the coefficients of log(weight·density); false if the covariance is not positive definite. */
  #setLogDensity({ weight, mean, covariance }: Component, start: number): boolean {
    const m = this.#dimension;
    const coefficients = this.#logDensities.data;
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
