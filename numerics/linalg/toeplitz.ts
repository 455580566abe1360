/** Symmetric positive definite Toeplitz matrices, given by their first column, in O(n²) time. */
import { sumOfLogs } from "../log-product.js";
import { definedIf } from "../undefined.js";
import { Kernel } from "../wasm/kernel.js";
import { Matrix } from "./matrix.js";

const kernel = new Kernel<{
  levinson(column: number, target: number, n: number, filter: number, variances: number, solution: number): number;
  diagonalSums(inverseColumn: number, solution: number, n: number, scratch: number, sums: number): void;
}>("toeplitz");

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
  const { first, right, filter, variances, solution } = kernel.allocate({
    first: [Float64Array, n],
    right: [Float64Array, n],
    filter: [Float64Array, n + 2],
    variances: [Float64Array, n],
    solution: [Float64Array, n + 2],
  });
  first.set(column);
  right.set(target);
  const { levinson } = kernel.functions;
  if (!levinson(first.byteOffset, right.byteOffset, n, filter.byteOffset, variances.byteOffset, solution.byteOffset))
    return undefined;
  const inverseColumn = new Float64Array(n);
  for (let i = 0; i < n; i++) inverseColumn[i] = filter[n - 1 - i] / variances[n - 1];
  return { solution: solution.slice(0, n), inverseColumn, logDeterminant: sumOfLogs(variances) };
}

/** Σᵢ (A⁻¹ − w·wᵀ)(i, i + k) for each k, with w the solution. */
export function diagonalSums({ solution, inverseColumn }: ToeplitzSolution): Float64Array {
  const n = solution.length;
  const { inverse, weights, scratch, sums } = kernel.allocate({
    inverse: [Float64Array, n],
    weights: [Float64Array, n],
    scratch: [Float64Array, n],
    sums: [Float64Array, n],
  });
  inverse.set(inverseColumn);
  weights.set(solution);
  kernel.functions.diagonalSums(inverse.byteOffset, weights.byteOffset, n, scratch.byteOffset, sums.byteOffset);
  return sums.slice();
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
