/** The likelihood of h(t) = ω + Σ βᵢ·h(t−i) + Σ αⱼ·shockⱼ(t) as the variance of a zero-mean series. */
import { crossProducts } from "../../../numerics/linalg/covariance.js";
import { addScaled, dot, type Matrix } from "../../../numerics/linalg/matrix.js";
import { sumOfLogs } from "../../../numerics/log-product.js";
import { digamma, logGamma } from "../../../numerics/special/gamma.js";
import { mean, sum } from "../../../numerics/summaries.js";
import { squares } from "../../../numerics/vectors.js";

/** Its parameters are ω, the β, the α and, for Student's t, the reciprocal η of the degrees of freedom. */
export interface GarchForm {
  /** The number of β. */
  readonly varianceLags: number;
  /** The number of lagged squares; each has two α if the form is asymmetric, for rises and then for falls. */
  readonly shockLags: number;
  readonly isAsymmetric?: boolean;
  readonly isStudent?: boolean;
}

export interface Scores {
  readonly gradient: Float64Array;
  /** The expected information, or for Student's t the sum of the outer products of the scores. */
  readonly curvature: Matrix;
}

export class GarchLikelihood {
  readonly form: GarchForm;
  /** The conditional variances at the parameters that `logLikelihood` saw last. */
  readonly variances: Float64Array;
  readonly #squares: Float64Array;
  /** The variances, after as many copies of the mean square as there are β. */
  readonly #history: Float64Array;
  /** What each parameter multiplies in h(t). */
  readonly #terms: Float64Array[];
  readonly #columns: Float64Array[];
  readonly #work: Float64Array;

  constructor(values: Float64Array, form: GarchForm) {
    const n = values.length;
    const lags = form.varianceLags;
    this.form = form;
    this.#squares = squares(values);
    const meanSquare = mean(this.#squares);
    this.#history = new Float64Array(lags + n).fill(meanSquare);
    this.variances = this.#history.subarray(lags);
    const shocks = form.isAsymmetric
      ? [1, -1].map((side) => values.map((value) => (value * side > 0 ? 2 * value * value : 0)))
      : [this.#squares];
    this.#terms = [new Float64Array(n).fill(1)];
    for (let lag = 1; lag <= lags; lag++) this.#terms.push(this.#history.subarray(lags - lag, lags - lag + n));
    for (let lag = 1; lag <= form.shockLags; lag++) {
      for (const shock of shocks) this.#terms.push(delayed(shock, lag, meanSquare));
    }
    this.#columns = Array.from({ length: this.#terms.length + (form.isStudent ? 1 : 0) }, () => new Float64Array(n));
    this.#work = new Float64Array(n);
  }

  logLikelihood(parameters: Float64Array): number {
    const { variances } = this;
    const n = variances.length;
    const work = this.#work.fill(parameters[0]);
    for (let j = 1 + this.form.varianceLags; j < this.#terms.length; j++)
      addScaled(work, parameters[j], this.#terms[j]);
    recur(work, this.#memory(parameters), this.#history[0], variances);
    const logVariances = sumOfLogs(variances);
    for (let t = 0; t < n; t++) work[t] = this.#squares[t] / variances[t];
    if (!this.form.isStudent) return -(n * Math.log(2 * Math.PI) + logVariances + sum(work)) / 2;
    const freedom = 1 / parameters[parameters.length - 1];
    for (let t = 0; t < n; t++) work[t] = 1 + work[t] / (freedom - 2);
    const constant = logGamma((freedom + 1) / 2) - logGamma(freedom / 2) - Math.log(Math.PI * (freedom - 2)) / 2;
    return n * constant - (logVariances + (freedom + 1) * sumOfLogs(work)) / 2;
  }

  /** At the parameters that `logLikelihood` saw last. */
  scores(parameters: Float64Array): Scores {
    const surprises = this.#differentiate(parameters);
    if (this.form.isStudent) {
      const curvature = this.#outerProducts(surprises);
      return { gradient: Float64Array.from(this.#columns, sum), curvature };
    }
    const curvature = crossProducts(this.#columns);
    for (let i = 0; i < curvature.data.length; i++) curvature.data[i] /= 2;
    return { gradient: Float64Array.from(this.#columns, (column) => dot(column, surprises)), curvature };
  }

  /** The sum of the outer products of the observations' scores, at the parameters that `logLikelihood` saw last. */
  scoreProducts(parameters: Float64Array): Matrix {
    return this.#outerProducts(this.#differentiate(parameters));
  }

  #memory(parameters: Float64Array): Float64Array {
    return parameters.subarray(1, 1 + this.form.varianceLags);
  }

  /** Fills the columns with the derivatives of ln h, and returns the factors that turn them into scores. */
  #differentiate(parameters: Float64Array): Float64Array {
    const { variances } = this;
    const work = this.#work;
    for (let t = 0; t < work.length; t++) work[t] = 1 / variances[t];
    for (const [j, term] of this.#terms.entries()) {
      recur(term, this.#memory(parameters), 0, this.#columns[j]);
      multiplyInPlace(this.#columns[j], work);
    }
    multiplyInPlace(work, this.#squares);
    if (this.form.isStudent)
      studentScores(work, 1 / parameters[parameters.length - 1], this.#columns[this.#terms.length]);
    for (let t = 0; t < work.length; t++) work[t] = (work[t] - 1) / 2;
    return work;
  }

  #outerProducts(surprises: Float64Array): Matrix {
    for (let j = 0; j < this.#terms.length; j++) multiplyInPlace(this.#columns[j], surprises);
    return crossProducts(this.#columns);
  }
}

/** Writes the scores of η, and replaces each u²/h by what plays its part under Student's t. */
function studentScores(ratios: Float64Array, freedom: number, scores: Float64Array): void {
  const constant = digamma((freedom + 1) / 2) - digamma(freedom / 2);
  for (let t = 0; t < ratios.length; t++) {
    const scaled = ratios[t] / (freedom - 2);
    ratios[t] = ((freedom + 1) * scaled) / (1 + scaled);
    scores[t] = -0.5 * freedom * freedom * (constant - Math.log(1 + scaled) + (ratios[t] - 1) / (freedom - 2));
  }
}

/** output(t) = input(t) + Σ memoryᵢ·output(t−i), for one to three lags, with `before` ahead of the first sample. */
function recur(input: Float64Array, memory: Float64Array, before: number, output: Float64Array): void {
  const first = memory[0];
  const second = memory.length > 1 ? memory[1] : 0;
  const third = memory.length > 2 ? memory[2] : 0;
  let lag1 = before;
  let lag2 = before;
  let lag3 = before;
  for (let t = 0; t < output.length; t++) {
    const value = input[t] + third * lag3 + second * lag2 + first * lag1;
    output[t] = value;
    lag3 = lag2;
    lag2 = lag1;
    lag1 = value;
  }
}

function multiplyInPlace(target: Float64Array, factors: Float64Array): void {
  for (let t = 0; t < target.length; t++) target[t] *= factors[t];
}

function delayed(values: Float64Array, lag: number, before: number): Float64Array {
  return values.slice().copyWithin(lag, 0).fill(before, 0, lag);
}
