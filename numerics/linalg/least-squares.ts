/** Linear least squares by Householder QR. A design is given as a list of its columns. */
import { solveLowerInPlace, solveLowerTransposedInPlace } from "./cholesky.js";
import { makeReflector, reflect } from "./householder.js";
import { addScaled, dot, Matrix } from "./matrix.js";
import { singularValueDecomposition } from "./svd.js";

/** Singular values up to this share of the largest count as zero. */
const RANK_TOLERANCE = 1e-10;
const BLOCK_ROWS = 512;

/**
 * The lower triangular L = Rᵀ of the QR factorisation of the columns, which are left alone. L·Lᵀ is their matrix of
 * products, as for a Cholesky factor, but without squaring the condition number. Its diagonal may have either sign.
 */
export function triangularFactor(columns: readonly Float64Array[]): Matrix {
  const size = columns.length;
  const length = columns[0]?.length ?? 0;
  const lower = new Matrix(size, size);
  // Rows are absorbed a block at a time, stacked under the triangle so far, so the work stays in the cache.
  const stride = size + Math.min(length, BLOCK_ROWS);
  const work = new Float64Array(size * stride);
  for (let first = 0; first < length; first += BLOCK_ROWS) {
    const count = Math.min(BLOCK_ROWS, length - first);
    for (let j = 0; j < size; j++) {
      for (let i = 0; i < size; i++) work[j * stride + i] = lower.get(j, i);
      work.set(columns[j].subarray(first, first + count), j * stride + size);
    }
    for (let k = 0; k < size; k++) {
      const start = k * stride + k;
      const end = k * stride + size + count;
      lower.set(k, k, makeReflector(work, start, end));
      for (let j = k + 1; j < size; j++) {
        reflect(work, start, end, work, (j - k) * stride);
        lower.set(j, k, work[j * stride + k]);
      }
    }
  }
  return lower;
}

/** The coefficients of the columns that come closest to the target; the shortest such vector if there are many. */
export function leastSquares(columns: readonly Float64Array[], target: Float64Array): Float64Array {
  return leastSquaresFromFactor(triangularFactor([...columns, target]));
}

/** The same for the first `count` columns alone, from the triangular factor of the columns followed by the target. */
export function leastSquaresFromFactor(lower: Matrix, count = lower.rows - 1): Float64Array {
  const projected = lower.row(lower.rows - 1).slice(0, count);
  if (conditionBound(lower, count) < 1 / RANK_TOLERANCE) return solveLowerTransposedInPlace(lower, projected);
  const { values, left, right } = singularValueDecomposition(lower.leading(count).transposed());
  const solution = new Float64Array(count);
  for (let k = 0; k < count && !(values[k] <= RANK_TOLERANCE * values[0]); k++) {
    addScaled(solution, dot(left[k], projected) / values[k], right[k]);
  }
  return solution;
}

/** ‖L‖·‖L⁻¹‖ of the leading block, in the Frobenius norm: never below its condition number. */
function conditionBound(lower: Matrix, count: number): number {
  const column = new Float64Array(count);
  let squaredNorm = 0;
  let squaredInverseNorm = 0;
  for (let j = 0; j < count; j++) {
    for (let i = 0; i < count; i++) {
      squaredNorm += lower.get(i, j) ** 2;
      column[i] = i === j ? 1 : 0;
    }
    solveLowerInPlace(lower, column);
    squaredInverseNorm += dot(column, column);
  }
  return Math.sqrt(squaredNorm * squaredInverseNorm);
}
