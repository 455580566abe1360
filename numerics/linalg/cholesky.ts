/** Symmetric positive definite systems, through the factorisation A = L·Lᵀ. Only lower triangles are read. */
import { definedIf } from "../undefined.js";
import { dotAt, Matrix } from "./matrix.js";

/** Overwrites the matrix with L. False, leaving it spoilt, unless every pivot Lᵢᵢ² is finite and above `leastPivot`. */
export function choleskyInPlace(matrix: Matrix, leastPivot = 0): boolean {
  const { rows: size, data } = matrix;
  for (let i = 0; i < size; i++) {
    const row = i * size;
    for (let j = 0; j < i; j++) {
      data[row + j] = (data[row + j] - dotAt(data, row, data, j * size, j)) / data[j * size + j];
      data[j * size + i] = 0;
    }
    const pivot = data[row + i] - dotAt(data, row, data, row, i);
    if (!(pivot > leastPivot && pivot < Infinity)) return false;
    data[row + i] = Math.sqrt(pivot);
  }
  return true;
}

/** The lower triangular factor L. Undefined unless the matrix is positive definite. */
export function cholesky(matrix: Matrix): Matrix {
  const factor = matrix.copy();
  definedIf(choleskyInPlace(factor), "the matrix is not positive definite");
  return factor;
}

/** Replaces b by L⁻¹·b and returns it. A shorter b uses the leading block of L. */
export function solveLowerInPlace(lower: Matrix, vector: Float64Array): Float64Array {
  const { columns, data } = lower;
  for (let i = 0; i < vector.length; i++) {
    vector[i] = (vector[i] - dotAt(data, i * columns, vector, 0, i)) / data[i * columns + i];
  }
  return vector;
}

/** Replaces b by L⁻ᵀ·b and returns it. A shorter b uses the leading block of L. */
export function solveLowerTransposedInPlace(lower: Matrix, vector: Float64Array): Float64Array {
  const { columns, data } = lower;
  for (let i = vector.length - 1; i >= 0; i--) {
    const solved = vector[i] / data[i * columns + i];
    vector[i] = solved;
    for (let j = 0; j < i; j++) vector[j] -= solved * data[i * columns + j];
  }
  return vector;
}

/** A⁻¹·b, given the factor of A. */
export function choleskySolve(lower: Matrix, vector: Float64Array): Float64Array {
  return solveLowerTransposedInPlace(lower, solveLowerInPlace(lower, vector.slice()));
}

/** A⁻¹, given the factor of A. `into` must not be the factor. */
export function choleskyInverse(lower: Matrix, into: Matrix = new Matrix(lower.rows, lower.rows)): Matrix {
  const { rows: size, data: factor } = lower;
  const { data } = into;
  // Row j first holds column j of L⁻¹, from its diagonal on, so that every sum runs along rows.
  for (let j = 0; j < size; j++) {
    const row = j * size;
    data[row + j] = 1 / factor[row + j];
    for (let i = j + 1; i < size; i++) {
      data[row + i] = -dotAt(factor, i * size + j, data, row + j, i - j) / factor[i * size + i];
    }
  }
  for (let i = 0; i < size; i++) {
    for (let j = i; j < size; j++) {
      const entry = dotAt(data, i * size + j, data, j * size + j, size - j);
      data[i * size + j] = entry;
      data[j * size + i] = entry;
    }
  }
  return into;
}

/** The inverse of MᵀM; all NaN if M has a zero column, or if with unit columns a pivot is at most 10⁻¹⁰. */
export function guardedInverse(products: Matrix): Matrix {
  const size = products.rows;
  const lengths = products.diagonal().map(Math.sqrt);
  const factor = Matrix.tabulate(size, size, (i, j) => products.get(i, j) / (lengths[i] * lengths[j]));
  if (!choleskyInPlace(factor, 1e-10)) return Matrix.tabulate(size, size, () => NaN);
  const inverse = choleskyInverse(factor);
  return Matrix.tabulate(size, size, (i, j) => inverse.get(i, j) / (lengths[i] * lengths[j]));
}
