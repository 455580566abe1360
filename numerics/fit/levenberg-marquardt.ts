/** A Levenberg–Marquardt iteration with a fixed schedule, so that a fit without a clear minimum still has one answer. */
import { choleskyInPlace, solveLowerInPlace, solveLowerTransposedInPlace } from "../linalg/cholesky.js";
import { Matrix } from "../linalg/matrix.js";
import { definedIf } from "../undefined.js";

const MAX_TRIALS = 200;

export interface LeastSquaresProblem {
  /** The sum of squared residuals e at a point; NaN or ∞ rejects the point. */
  sse(point: Float64Array): number;
  /**
   * Fills the k × k matrix JᵀJ (row by row; the lower triangle is enough) and Jᵀe, with J = −∂e/∂point.
   * It is only asked about the point that `sse` saw last.
   */
  normalEquations(point: Float64Array, curvature: Float64Array, gradient: Float64Array): void;
}

/** A limit for each coefficient; ±Infinity for none. */
export interface Bounds {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

/** The point where the iteration stops. Undefined if the sum of squares is not finite at the start. */
export function levenbergMarquardt(
  problem: LeastSquaresProblem,
  start: ArrayLike<number>,
  bounds?: Bounds,
): Float64Array {
  const point = Float64Array.from(start);
  if (bounds) clip(point, bounds);
  let sse = problem.sse(point);
  definedIf(Number.isFinite(sse), "the model is not finite at its start");
  const steps = new DampedSteps(point.length);
  const trialPoint = point.slice();
  let damping = 1e-3;
  let hasMoved = true;
  for (let trial = 0; trial < MAX_TRIALS && damping <= 1e10; trial++) {
    if (hasMoved && !steps.linearise(problem, point, bounds)) break;
    trialPoint.set(point);
    steps.addStep(trialPoint, damping);
    if (bounds) clip(trialPoint, bounds);
    const trialSse = problem.sse(trialPoint);
    hasMoved = trialSse < sse;
    if (!hasMoved) {
      damping *= 10;
      continue;
    }
    point.set(trialPoint);
    if (sse - trialSse <= 1e-12 * sse) break;
    sse = trialSse;
    damping = Math.max(damping / 10, 1e-10);
  }
  return point;
}

function clip(point: Float64Array, { lower, upper }: Bounds): void {
  for (let j = 0; j < point.length; j++) point[j] = Math.min(Math.max(point[j], lower[j]), upper[j]);
}

/** Solves (JᵀJ + λ·diag JᵀJ)·δ = Jᵀe for the free coefficients, without allocating. */
class DampedSteps {
  readonly #curvature: Float64Array;
  readonly #gradient: Float64Array;
  readonly #factor: Matrix;
  readonly #step: Float64Array;
  readonly #isFree: Uint8Array;

  constructor(size: number) {
    this.#curvature = new Float64Array(size * size);
    this.#gradient = new Float64Array(size);
    this.#factor = new Matrix(size, size);
    this.#step = new Float64Array(size);
    this.#isFree = new Uint8Array(size);
  }

  /** False if no step can be taken from this point. */
  linearise(problem: LeastSquaresProblem, point: Float64Array, bounds: Bounds | undefined): boolean {
    problem.normalEquations(point, this.#curvature, this.#gradient);
    for (let j = 0; j < point.length; j++) {
      const diagonal = this.#curvature[j * point.length + j];
      if (!Number.isFinite(diagonal)) return false;
      const pull = this.#gradient[j];
      const isHeld = bounds && ((point[j] <= bounds.lower[j] && pull < 0) || (point[j] >= bounds.upper[j] && pull > 0));
      this.#isFree[j] = +(diagonal > 0 && !isHeld);
    }
    return this.#isFree.includes(1);
  }

  /** A held coefficient gets the equation δ = 0. If rounding spoils the system, the point stays, and so is rejected. */
  addStep(point: Float64Array, damping: number): void {
    const size = point.length;
    const isFree = this.#isFree;
    const { data } = this.#factor;
    const step = this.#step;
    for (let row = 0; row < size; row++) {
      for (let column = 0, at = row * size; column < row; column++, at++) {
        data[at] = isFree[row] && isFree[column] ? this.#curvature[at] : 0;
      }
      const diagonal = this.#curvature[row * size + row];
      data[row * size + row] = isFree[row] ? diagonal + damping * diagonal : 1;
      step[row] = isFree[row] ? this.#gradient[row] : 0;
    }
    if (!choleskyInPlace(this.#factor)) return;
    solveLowerTransposedInPlace(this.#factor, solveLowerInPlace(this.#factor, step));
    for (let j = 0; j < size; j++) point[j] += step[j];
  }
}
