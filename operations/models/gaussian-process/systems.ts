/** The linear algebra of a stationary process observed at fixed times, whose covariance A depends on distance alone. */
import {
  choleskyInPlace,
  choleskyInverse,
  solveLowerInPlace,
  solveLowerTransposedInPlace,
} from "../../../numerics/linalg/cholesky.js";
import { Matrix } from "../../../numerics/linalg/matrix.js";
import {
  diagonalSums,
  inverseDiagonal,
  solveToeplitz,
  type ToeplitzSolution,
  toeplitzCholesky,
} from "../../../numerics/linalg/toeplitz.js";
import { sumOfLogs } from "../../../numerics/log-product.js";
import { definedIf } from "../../../numerics/undefined.js";
import { shifted } from "../../../numerics/vectors.js";

/** With fewer evenly spaced times than this, Cholesky's method is as quick as Levinson's. */
const FEWEST_FOR_TOEPLITZ = 16;

/** All but `distances` refer to the last successful `solve`. */
export interface CovarianceSystem {
  /** The distinct distances between the times, 0 first. */
  readonly distances: Float64Array;
  /** w = A⁻¹·y. */
  readonly weights: Float64Array;
  /** Takes the covariance at each distance, noise included, and returns ln det A; NaN unless A is positive definite. */
  solve(covariances: Float64Array, values: Float64Array): number;
  /** For each distance, the sum of A⁻¹ − w·wᵀ over the ordered pairs of times that far apart. */
  sensitivities(): Float64Array;
  inverseDiagonal(): Float64Array;
  /** The Cholesky factor of A. */
  factor(): Matrix;
}

export function covarianceSystem(times: Float64Array): CovarianceSystem {
  return times.length >= FEWEST_FOR_TOEPLITZ && isEven(times) ? new EvenSystem(times) : new UnevenSystem(times);
}

export function isEven(times: Float64Array): boolean {
  return times.every((time, i) => i < 2 || time - times[i - 1] === times[1] - times[0]);
}

class EvenSystem implements CovarianceSystem {
  readonly distances: Float64Array;
  #column: Float64Array = new Float64Array(0);
  #solved: ToeplitzSolution | undefined;

  constructor(times: Float64Array) {
    this.distances = shifted(times, times[0]);
  }

  get weights(): Float64Array {
    return this.#latest().solution;
  }

  solve(covariances: Float64Array, values: Float64Array): number {
    this.#column = covariances;
    this.#solved = solveToeplitz(covariances, values);
    return this.#solved?.logDeterminant ?? NaN;
  }

  sensitivities(): Float64Array {
    const sums = diagonalSums(this.#latest());
    for (let k = 1; k < sums.length; k++) sums[k] *= 2;
    return sums;
  }

  inverseDiagonal(): Float64Array {
    return inverseDiagonal(this.#latest());
  }

  factor(): Matrix {
    return toeplitzCholesky(this.#column);
  }

  #latest(): ToeplitzSolution {
    definedIf(this.#solved !== undefined, "the covariance is not positive definite");
    return this.#solved;
  }
}

class UnevenSystem implements CovarianceSystem {
  readonly distances: Float64Array;
  readonly weights: Float64Array;
  /** Which distance each entry of the lower triangle has, row by row. */
  readonly #slots: Int32Array;
  readonly #factor: Matrix;
  readonly #inverse: Matrix;
  readonly #pivots: Float64Array;
  readonly #sums: Float64Array;

  constructor(times: Float64Array) {
    const n = times.length;
    const slotOf = new Map<number, number>();
    this.#slots = new Int32Array((n * (n + 1)) / 2);
    for (let i = 0, pair = 0; i < n; i++) {
      for (let j = 0; j <= i; j++) {
        const distance = times[i] - times[j];
        const slot = slotOf.get(distance) ?? slotOf.size;
        slotOf.set(distance, slot);
        this.#slots[pair++] = slot;
      }
    }
    this.distances = Float64Array.from(slotOf.keys());
    this.weights = new Float64Array(n);
    this.#factor = new Matrix(n, n);
    this.#inverse = new Matrix(n, n);
    this.#pivots = new Float64Array(n);
    this.#sums = new Float64Array(slotOf.size);
  }

  solve(covariances: Float64Array, values: Float64Array): number {
    const { rows: n, data } = this.#factor;
    for (let i = 0, pair = 0; i < n; i++)
      for (let j = 0; j <= i; j++) data[i * n + j] = covariances[this.#slots[pair++]];
    if (!choleskyInPlace(this.#factor)) return NaN;
    for (let i = 0; i < n; i++) {
      this.weights[i] = values[i];
      this.#pivots[i] = data[i * n + i];
    }
    solveLowerTransposedInPlace(this.#factor, solveLowerInPlace(this.#factor, this.weights));
    return 2 * sumOfLogs(this.#pivots);
  }

  sensitivities(): Float64Array {
    const { rows: n, data } = choleskyInverse(this.#factor, this.#inverse);
    const { weights } = this;
    const sums = this.#sums.fill(0);
    for (let i = 0, pair = 0; i < n; i++) {
      for (let j = 0; j <= i; j++)
        sums[this.#slots[pair++]] += (i === j ? 1 : 2) * (data[i * n + j] - weights[i] * weights[j]);
    }
    return sums;
  }

  inverseDiagonal(): Float64Array {
    return choleskyInverse(this.#factor, this.#inverse).diagonal();
  }

  factor(): Matrix {
    return this.#factor;
  }
}
