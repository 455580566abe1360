/** The symmetric eigenproblem: Householder reduction to tridiagonal form, then QR steps with Wilkinson's shift. */
import { sortOrder } from "../order.js";
import { allFinite, binaryMagnitude } from "../summaries.js";
import { definedIf } from "../undefined.js";
import { makeReflector, reflect } from "./householder.js";
import { dotAt, Matrix } from "./matrix.js";
import { rotate } from "./svd.js";

export interface SymmetricEigen {
  /** Largest first. */
  readonly values: Float64Array;
  /** The unit eigenvector of each value, of either sign. */
  readonly vectors: readonly Float64Array[];
}

/** Largest first. Undefined if an entry is not finite. */
export function symmetricEigenvalues(matrix: Matrix): Float64Array {
  return decompose(matrix, []).values;
}

export function symmetricEigen(matrix: Matrix): SymmetricEigen {
  return decompose(matrix, unitVectors(matrix.rows));
}

/** The eigenvalues of a tridiagonal matrix, largest first; `offDiagonal[i]` joins i and i + 1. */
export function tridiagonalEigenvalues(diagonal: Float64Array, offDiagonal: Float64Array): Float64Array {
  return diagonalise(diagonal.slice(), offDiagonal.slice(), []).values;
}

function unitVectors(size: number): Float64Array[] {
  const identity = Matrix.identity(size);
  return Array.from({ length: size }, (_, i) => identity.row(i));
}

/** `basis` is empty, or the rows of the identity, which are turned into the eigenvectors. */
function decompose(matrix: Matrix, basis: Float64Array[]): SymmetricEigen {
  definedIf(allFinite(matrix.data), "the matrix is not finite");
  const size = matrix.rows;
  const unit = binaryMagnitude(matrix.data);
  const work = matrix.copy();
  for (let i = 0; i < work.data.length; i++) work.data[i] /= unit;
  const offDiagonal = tridiagonalise(work);
  for (let k = size - 2; k >= 0; k--) {
    const reflector = work.row(k);
    for (let i = k + 1; i < basis.length; i++) reflect(reflector, k + 1, size, basis[i]);
  }
  const { values, vectors } = diagonalise(work.diagonal(), offDiagonal, basis);
  return { values: values.map((value) => value * unit), vectors };
}

/** Returns the off-diagonal. The diagonal stays in place, with each step's reflector to the right of it. */
function tridiagonalise({ rows: size, data }: Matrix): Float64Array {
  const offDiagonal = new Float64Array(Math.max(0, size - 1));
  const image = new Float64Array(size);
  for (let k = 0; k + 1 < size; k++) {
    const row = k * size;
    const next = k + 1;
    const count = size - next;
    offDiagonal[k] = makeReflector(data, row + next, row + size);
    for (let i = next; i < size; i++) image[i] = dotAt(data, i * size + next, data, row + next, count);
    const half = dotAt(image, next, data, row + next, count) / 2;
    for (let i = next; i < size; i++) image[i] -= half * data[row + i];
    for (let i = next; i < size; i++) {
      const along = data[row + i];
      const across = image[i];
      for (let j = next; j < size; j++) data[i * size + j] -= along * image[j] + across * data[row + j];
    }
  }
  return offDiagonal;
}

function diagonalise(diagonal: Float64Array, offDiagonal: Float64Array, basis: Float64Array[]): SymmetricEigen {
  let norm = 0;
  for (let i = 0; i < diagonal.length; i++) {
    norm = Math.max(norm, Math.abs(diagonal[i]), i > 0 ? Math.abs(offDiagonal[i - 1]) : 0);
  }
  // A coupling below the rounding of its neighbours cannot be reduced, because no shift can tell them apart.
  const negligible = (k: number): number =>
    Number.EPSILON * Math.max(norm / 4, Math.abs(diagonal[k]) + Math.abs(diagonal[k + 1]));
  let stepsLeft = 60 * diagonal.length;
  for (let last = diagonal.length - 1; last > 0; ) {
    let first = last;
    while (first > 0 && Math.abs(offDiagonal[first - 1]) > negligible(first - 1)) first--;
    if (first === last) last--;
    else shiftedStep(diagonal, offDiagonal, first, last, basis);
    definedIf(stepsLeft-- > 0, "the eigenvalues do not converge");
  }
  const order = Array.from(sortOrder(diagonal.map((value) => -value)));
  return {
    values: Float64Array.from(order, (k) => diagonal[k]),
    vectors: basis.length > 0 ? order.map((k) => basis[k]) : [],
  };
}

/** One implicit QR step on the block first…last: a bulge is chased down it by plane rotations. */
function shiftedStep(
  diagonal: Float64Array,
  off: Float64Array,
  first: number,
  last: number,
  basis: Float64Array[],
): void {
  const gap = (diagonal[last - 1] - diagonal[last]) / 2;
  const corner = off[last - 1] ** 2;
  const shift = diagonal[last] - corner / (gap + (gap < 0 ? -1 : 1) * Math.sqrt(gap * gap + corner));
  let lead = diagonal[first] - shift;
  let bulge = off[first];
  for (let k = first; k < last; k++) {
    const length = Math.sqrt(lead * lead + bulge * bulge);
    const cosine = length > 0 ? lead / length : 1;
    const sine = length > 0 ? -bulge / length : 0;
    if (k > first) off[k - 1] = length;
    const mixed = sine * (diagonal[k] - diagonal[k + 1]) + 2 * cosine * off[k];
    diagonal[k] -= sine * mixed;
    diagonal[k + 1] += sine * mixed;
    off[k] = cosine * mixed - off[k];
    lead = off[k];
    if (k + 1 < last) {
      bulge = -sine * off[k + 1];
      off[k + 1] *= cosine;
    }
    if (basis.length > 0) rotate(basis[k], basis[k + 1], cosine, sine);
  }
}
