import { describeFit, type Fit, requireFittable } from "./goodness.js";
import { type Bounds, type LeastSquaresProblem, levenbergMarquardt } from "./levenberg-marquardt.js";

/**
 * Fills `values` with the model at each of the n points, and `jacobian[j·n + i]` with the derivative of
 * value i by coefficient j. One function does both because they share their costly terms.
 */
export type CurveModel = (
  x: Float64Array,
  coefficients: Float64Array,
  values: Float64Array,
  jacobian: Float64Array,
) => void;

/** Nonlinear least squares. Undefined for points that are too few or not finite, or a model not finite at its start. */
export function fitCurve(
  model: CurveModel,
  x: Float64Array,
  y: Float64Array,
  start: ArrayLike<number>,
  bounds?: Bounds,
): Fit {
  requireFittable(x, y, start.length);
  const problem = new CurveProblem(model, x, y, start.length);
  const coefficients = levenbergMarquardt(problem, start, bounds);
  problem.sse(coefficients);
  return describeFit(y, coefficients, problem.residuals);
}

class CurveProblem implements LeastSquaresProblem {
  readonly residuals: Float64Array;
  readonly #jacobian: Float64Array;
  readonly #model: CurveModel;
  readonly #x: Float64Array;
  readonly #y: Float64Array;

  constructor(model: CurveModel, x: Float64Array, y: Float64Array, coefficientCount: number) {
    this.residuals = new Float64Array(y.length);
    this.#jacobian = new Float64Array(y.length * coefficientCount);
    this.#model = model;
    this.#x = x;
    this.#y = y;
  }

  sse(point: Float64Array): number {
    const residuals = this.residuals;
    const y = this.#y;
    this.#model(this.#x, point, residuals, this.#jacobian);
    let total = 0;
    for (let i = 0; i < y.length; i++) {
      const residual = y[i] - residuals[i];
      residuals[i] = residual;
      total += residual * residual;
    }
    return total;
  }

  normalEquations(point: Float64Array, curvature: Float64Array, gradient: Float64Array): void {
    const jacobian = this.#jacobian;
    const n = this.residuals.length;
    for (let row = 0; row < point.length; row++) {
      gradient[row] = productOfRuns(jacobian, row * n, this.residuals, 0, n);
      for (let column = 0; column <= row; column++) {
        curvature[row * point.length + column] = productOfRuns(jacobian, row * n, jacobian, column * n, n);
      }
    }
  }
}

/** Two running sums, because a single one makes every addition wait for the one before. */
function productOfRuns(a: Float64Array, aStart: number, b: Float64Array, bStart: number, count: number): number {
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < count; i += 2) {
    even += a[aStart + i] * b[bStart + i];
    odd += a[aStart + i + 1] * b[bStart + i + 1];
  }
  return i < count ? even + odd + a[aStart + i] * b[bStart + i] : even + odd;
}
