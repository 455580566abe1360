/** ARMA models by conditional least squares, with moving averages of order 1 or 2. */
import { intermediate, type Series } from "../../../core/series.js";
import { type LeastSquaresProblem, levenbergMarquardt } from "../../../numerics/fit/levenberg-marquardt.js";
import { guardedInverse } from "../../../numerics/linalg/cholesky.js";
import { crossProducts } from "../../../numerics/linalg/covariance.js";
import { dot, type Matrix } from "../../../numerics/linalg/matrix.js";
import { definedIf } from "../../../numerics/undefined.js";
import { fitCovarianceAr } from "../../shared/autoregression.js";
import { finalPredictionError, type InnovationsModel, innovationsForm } from "./prediction.js";

export interface ArmaFit {
  readonly model: InnovationsModel;
  /** a₁ … aₚ, then c₁ … c_q, in y(t) + Σ aᵢ·y(t−i) = e(t) + Σ cⱼ·e(t−j). */
  readonly coefficients: Float64Array;
  readonly standardErrors: Float64Array;
  readonly fpe: number;
}

/** The errors before the model has its whole past are zero. */
class ConditionalErrors implements LeastSquaresProblem {
  readonly #values: Float64Array;
  readonly #arOrder: number;
  /** Two zeros, then the errors from sample p on. */
  readonly #padded: Float64Array;
  readonly #errors: Float64Array;
  readonly #jacobian: Float64Array[];

  constructor(values: Float64Array, arOrder: number, maOrder: number) {
    this.#values = values;
    this.#arOrder = arOrder;
    this.#padded = new Float64Array(values.length - arOrder + 2);
    this.#errors = this.#padded.subarray(2);
    this.#jacobian = Array.from({ length: arOrder + maOrder }, () => new Float64Array(this.#errors.length));
  }

  sse(point: Float64Array): number {
    const values = this.#values;
    const errors = this.#errors;
    const p = this.#arOrder;
    const first = point[p];
    const second = point.length > p + 1 ? point[p + 1] : 0;
    const isInvertible = Math.abs(second) < 1 && Math.abs(first) < 1 + second;
    if (!isInvertible) return NaN;
    let last = 0;
    let beforeLast = 0;
    let total = 0;
    // One pass, so that the autoregression's work hides the wait for each previous error.
    for (let t = p; t < values.length; t++) {
      let error = values[t];
      for (let i = 0; i < p; i++) error += point[i] * values[t - 1 - i];
      error = error - second * beforeLast - first * last;
      errors[t - p] = error;
      total += error * error;
      beforeLast = last;
      last = error;
    }
    return total;
  }

  /** JᵀJ at the point that `sse` saw last. */
  curvature(point: Float64Array): Matrix {
    const p = this.#arOrder;
    const first = point[p];
    const second = point.length > p + 1 ? point[p + 1] : 0;
    for (const [i, column] of this.#jacobian.entries()) {
      if (i < p) invertMovingAverage(this.#values, p - 1 - i, -1, first, second, column);
      else invertMovingAverage(this.#padded, p + 1 - i, 1, first, second, column);
    }
    return crossProducts(this.#jacobian);
  }

  normalEquations(point: Float64Array, curvature: Float64Array, gradient: Float64Array): void {
    curvature.set(this.curvature(point).data);
    for (const [i, column] of this.#jacobian.entries()) gradient[i] = dot(column, this.#errors);
  }
}

/** u(t) = sign·input(start + t) − first·u(t−1) − second·u(t−2), from rest. */
function invertMovingAverage(
  input: Float64Array,
  start: number,
  sign: number,
  first: number,
  second: number,
  output: Float64Array,
): void {
  let last = 0;
  let beforeLast = 0;
  for (let t = 0; t < output.length; t++) {
    const value = sign * input[start + t] - second * beforeLast - first * last;
    output[t] = value;
    beforeLast = last;
    last = value;
  }
}

export const armaFit = intermediate(({ values }: Series, arOrder: number, maOrder: number): ArmaFit => {
  const count = arOrder + maOrder;
  definedIf(values.length > arOrder + count, "too few samples for the ARMA model");
  const problem = new ConditionalErrors(values, arOrder, maOrder);
  const start = new Float64Array(count);
  start.set(fitCovarianceAr(values, arOrder));
  const coefficients = levenbergMarquardt(problem, start);
  const sse = problem.sse(coefficients);
  const variances = guardedInverse(problem.curvature(coefficients)).diagonal();
  return {
    model: innovationsForm(coefficients.subarray(0, arOrder), coefficients.subarray(arOrder)),
    coefficients,
    standardErrors: variances.map((variance) => Math.sqrt((variance * sse) / (values.length - count))),
    fpe: finalPredictionError(sse, values.length, count),
  };
});
