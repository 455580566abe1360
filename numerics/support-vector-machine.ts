/** The soft-margin support vector machine with a bias, on points that are known by their inner products. */
import type { Matrix } from "./linalg/matrix.js";

/** The largest violation of the optimality conditions that is left, in units of the margin. */
const TOLERANCE = 1e-3;
const MAX_STEPS = 2_000_000;
/** Stands in for the curvature between points that coincide. */
const LEAST_CURVATURE = 1e-12;

export interface SupportVectorMachine {
  /** The training points, as rows of the inner products. */
  readonly points: Int32Array;
  /** The dual coefficient of each, with the sign of its side. */
  readonly coefficients: Float64Array;
  readonly bias: number;
  readonly converged: boolean;
}

/**
 * Solves the dual problem two coefficients at a time, choosing each pair by its second-order gain.
 * `limits` holds each point's box constraint: positive for the one class, negative for the other.
 */
export function trainSupportVectorMachine(
  products: Matrix,
  points: Int32Array,
  limits: Float64Array,
): SupportVectorMachine {
  const dual = new DualProblem(products, points, limits);
  let steps = 0;
  while (steps < MAX_STEPS && dual.improve()) steps++;
  return { points, coefficients: dual.coefficients, bias: dual.bias(), converged: steps < MAX_STEPS };
}

/** Positive on the side of the positive class, and ±1 on the margins. */
export function decisionValue(machine: SupportVectorMachine, products: Matrix, point: number): number {
  const { points, coefficients } = machine;
  const row = products.row(point);
  let value = machine.bias;
  for (let i = 0; i < points.length; i++) value += coefficients[i] * row[points[i]];
  return value;
}

class DualProblem {
  readonly coefficients: Float64Array;
  /** Each point's side, ±1, minus its decision value without the bias. */
  private readonly gradient: Float64Array;
  private readonly floors: Float64Array;
  private readonly ceilings: Float64Array;
  private readonly squares: Float64Array;
  private readonly products: Matrix;
  private readonly points: Int32Array;

  constructor(products: Matrix, points: Int32Array, limits: Float64Array) {
    this.products = products;
    this.points = points;
    this.coefficients = new Float64Array(points.length);
    this.gradient = limits.map(Math.sign);
    this.floors = limits.map((limit) => Math.min(0, limit));
    this.ceilings = limits.map((limit) => Math.max(0, limit));
    this.squares = limits.map((_, i) => products.get(points[i], points[i]));
  }

  /** Raises one coefficient and lowers another by as much; false at the optimum. */
  improve(): boolean {
    const { coefficients, gradient, floors, ceilings, points } = this;
    const up = this.steepestRising();
    const down = up < 0 ? -1 : this.bestFalling(up);
    if (down < 0) return false;
    const { data, columns } = this.products;
    const upRow = points[up] * columns;
    const downRow = points[down] * columns;
    const headroom = ceilings[up] - coefficients[up];
    const footroom = coefficients[down] - floors[down];
    const curvature = this.squares[up] + this.squares[down] - 2 * data[upRow + points[down]];
    const step = Math.min(headroom, footroom, (gradient[up] - gradient[down]) / Math.max(curvature, LEAST_CURVATURE));
    coefficients[up] = step === headroom ? ceilings[up] : coefficients[up] + step;
    coefficients[down] = step === footroom ? floors[down] : coefficients[down] - step;
    for (let i = 0; i < points.length; i++) gradient[i] -= step * (data[upRow + points[i]] - data[downRow + points[i]]);
    return true;
  }

  /** The mean gradient of the points on the margins; without any, the middle of the range that the others allow. */
  bias(): number {
    const { coefficients, gradient, floors, ceilings } = this;
    let [total, onMargin, least, most] = [0, 0, -Infinity, Infinity];
    for (let i = 0; i < gradient.length; i++) {
      if (coefficients[i] === floors[i]) least = Math.max(least, gradient[i]);
      else if (coefficients[i] === ceilings[i]) most = Math.min(most, gradient[i]);
      else [total, onMargin] = [total + gradient[i], onMargin + 1];
    }
    return onMargin > 0 ? total / onMargin : (least + most) / 2;
  }

  private steepestRising(): number {
    const { coefficients, gradient, ceilings } = this;
    let best = -1;
    let steepest = -Infinity;
    for (let i = 0; i < gradient.length; i++) {
      if (gradient[i] > steepest && coefficients[i] < ceilings[i]) {
        steepest = gradient[i];
        best = i;
      }
    }
    return best;
  }

  /** The partner of `up` with which a step gains most; −1 if no pair violates the optimality conditions. */
  private bestFalling(up: number): number {
    const { coefficients, gradient, floors, squares, points } = this;
    const { data, columns } = this.products;
    const upRow = points[up] * columns;
    let best = -1;
    let bestGain = 0;
    let violation = 0;
    for (let i = 0; i < gradient.length; i++) {
      const slope = gradient[up] - gradient[i];
      if (!(slope > 0 && coefficients[i] > floors[i])) continue;
      if (slope > violation) violation = slope;
      const curvature = squares[up] + squares[i] - 2 * data[upRow + points[i]];
      const gain = (slope * slope) / Math.max(curvature, LEAST_CURVATURE);
      if (gain > bestGain) {
        bestGain = gain;
        best = i;
      }
    }
    return violation > TOLERANCE ? best : -1;
  }
}
