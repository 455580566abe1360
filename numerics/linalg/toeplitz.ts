/** Symmetric positive definite Toeplitz matrices, given by their first column, in O(n²) time. */
import { sumOfLogs } from "../log-product.js";
import { definedIf } from "../undefined.js";
import { dotAt, Matrix } from "./matrix.js";

/** Smaller reflection coefficients change nothing, and would lead to slow subnormal arithmetic. */
const NEGLIGIBLE_REFLECTION = 1e-100;

export interface ToeplitzSolution {
  /** A⁻¹·b. */
  readonly solution: Float64Array;
  /** The first column of A⁻¹, which determines the rest. */
  readonly inverseColumn: Float64Array;
  readonly logDeterminant: number;
}

/** The Levinson–Durbin recursion. Gives undefined unless the matrix is finite and positive definite. */
export function solveToeplitz(column: Float64Array, target: Float64Array): ToeplitzSolution | undefined {
  const n = column.length;
  // At order m, the last m + 1 entries are the filter that gives the error in predicting sample m from the earlier ones.
  const filter = new Float64Array(n);
  const solution = new Float64Array(n);
  const variances = new Float64Array(n);
  let variance = column[0];
  filter[n - 1] = 1;
  for (let m = 0; m < n; m++) {
    const start = n - 1 - m;
    const reflection = -dotAt(filter, start + 1, column, 1, m) / variance;
    if (!(Math.abs(reflection) < NEGLIGIBLE_REFLECTION)) {
      for (let i = start, j = n - 1; i <= j; i++, j--) {
        const early = filter[i];
        const late = filter[j];
        filter[i] = early + reflection * late;
        filter[j] = late + reflection * early;
      }
      variance *= 1 - reflection * reflection;
    }
    if (!(variance > 0 && variance < Infinity)) return undefined;
    variances[m] = variance;
    const weight = dotAt(filter, start, target, 0, m + 1) / variance;
    for (let i = 0; i <= m; i++) solution[i] += weight * filter[start + i];
  }
  return {
    solution,
    inverseColumn: filter.reverse().map((entry) => entry / variance),
    logDeterminant: sumOfLogs(variances),
  };
}

/** Σᵢ (A⁻¹ − w·wᵀ)(i, i + k) for each k, with w the solution. */
export function diagonalSums({ solution, inverseColumn }: ToeplitzSolution): Float64Array {
  const n = solution.length;
  const ramped = inverseColumn.map((entry, j) => (n / 2 - j) * entry);
  return solution.map((_, k) => {
    const inverse = dotAt(ramped, 0, inverseColumn, k, n - k) + dotAt(inverseColumn, 0, ramped, k, n - k);
    return inverse / inverseColumn[0] - dotAt(solution, 0, solution, k, n - k);
  });
}

/** The diagonal of A⁻¹. */
export function inverseDiagonal({ inverseColumn }: ToeplitzSolution): Float64Array {
  const n = inverseColumn.length;
  let total = 0;
  return inverseColumn.map((entry, i) => {
    total += entry * entry - (i > 0 ? inverseColumn[n - i] ** 2 : 0);
    return total / inverseColumn[0];
  });
}

/** The Cholesky factor, by Schur's algorithm in its stable mixed form. Undefined unless positive definite. */
export function toeplitzCholesky(column: Float64Array): Matrix {
  const n = column.length;
  const lower = new Matrix(n, n);
  const current = column.map((entry) => entry / Math.sqrt(column[0]));
  const excess = current.slice();
  for (let k = 0; k < n; k++) {
    const reflection = k > 0 ? excess[k] / current[0] : 0;
    definedIf(Math.abs(reflection) < 1 && current[0] > 0, "the matrix is not positive definite");
    if (Math.abs(reflection) >= NEGLIGIBLE_REFLECTION) {
      const cosine = Math.sqrt((1 - reflection) * (1 + reflection));
      for (let i = k; i < n; i++) {
        current[i - k] = (current[i - k] - reflection * excess[i]) / cosine;
        excess[i] = cosine * excess[i] - reflection * current[i - k];
      }
    }
    for (let i = k; i < n; i++) lower.data[i * n + k] = current[i - k];
  }
  return lower;
}
