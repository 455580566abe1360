import { RandomStream } from "../random.js";
import { addScaled, dot } from "./matrix.js";
import { tridiagonalEigen } from "./symmetric-eigen.js";

/** A positive semi-definite matrix, known by its products and two sums. */
export interface SemidefiniteOperator {
  readonly size: number;
  readonly trace: number;
  /** Of all its entries. */
  readonly sumOfSquares: number;
  multiply(x: Float64Array, product: Float64Array): void;
}

/** Of the trace. */
const ACCURACY = 1e-10;

/**
 * The largest eigenvalues, largest first, by Lanczos iteration with full reorthogonalisation. `needed` says, from the
 * estimates so far, how many are wanted. The iteration stops when those have settled and what is left of the trace or
 * of the sum of squares is too small to hide a larger one, so a repeated eigenvalue is never missed.
 */
export function leadingEigenvalues(
  operator: SemidefiniteOperator,
  needed: (estimates: Float64Array) => number,
): Float64Array {
  const { size, trace } = operator;
  const slack = ACCURACY * trace;
  const random = new RandomStream();
  const basis: Float64Array[] = [];
  const diagonal = new Float64Array(size);
  const offDiagonal = new Float64Array(size);
  let traceLeft = trace;
  let squaresLeft = operator.sumOfSquares;
  let previous: Float64Array = new Float64Array(0);
  let next = freshDirection(random, basis, size);
  for (let k = 0, checkAt = 8; ; k++) {
    const vector = next;
    basis.push(vector);
    next = new Float64Array(size);
    operator.multiply(vector, next);
    diagonal[k] = dot(vector, next);
    addScaled(next, -diagonal[k], vector);
    if (k > 0) addScaled(next, -offDiagonal[k - 1], basis[k - 1]);
    traceLeft -= diagonal[k];
    squaresLeft -= diagonal[k] ** 2 + (k > 0 ? 2 * offDiagonal[k - 1] ** 2 : 0);

    if (k === checkAt || k + 1 === size) {
      const { values } = tridiagonalEigen(diagonal.subarray(0, k + 1), offDiagonal.subarray(0, k));
      const wanted = values.slice(0, needed(values));
      const largestUnseen = Math.min(traceLeft, Math.sqrt(Math.abs(squaresLeft)));
      const settled = wanted.every((value, i) => value - previous[i] <= slack);
      if (k + 1 === size || (settled && largestUnseen <= wanted[wanted.length - 1] + slack)) return wanted;
      previous = values;
      checkAt += 3 + (k >> 4);
    }

    const length = orthonormalise(next, basis);
    if (length > 1e-3 * slack) offDiagonal[k] = length;
    else next = freshDirection(random, basis, size);
  }
}

function freshDirection(random: RandomStream, basis: readonly Float64Array[], size: number): Float64Array {
  const direction = random.uniforms(size).map((draw) => draw - 0.5);
  orthonormalise(direction, basis);
  return direction;
}

/** Makes the vector a unit one, orthogonal to the basis, and gives the length of its orthogonal part. */
function orthonormalise(vector: Float64Array, basis: readonly Float64Array[]): number {
  let squares = dot(vector, vector);
  // A second pass is needed only when the first cancels most of the vector.
  for (let pass = 0, before = Infinity; pass < 2 && squares < before / 2; pass++) {
    before = squares;
    for (const known of basis) addScaled(vector, -dot(known, vector), known);
    squares = dot(vector, vector);
  }
  const length = Math.sqrt(squares);
  for (let i = 0; i < vector.length; i++) vector[i] /= length;
  return length;
}
