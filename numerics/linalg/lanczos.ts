import { RandomStream } from "../random.js";
import { addScaled, dot } from "./matrix.js";
import { OrthonormalBasis } from "./orthonormal-basis.js";
import { tridiagonalEigen } from "./symmetric-eigen.js";

/** A positive semi-definite matrix, known by its products and two sums. */
export interface SemidefiniteOperator {
  readonly size: number;
  readonly trace: number;
  /** Of all its entries. */
  readonly sumOfSquares: number;
  /** Overwrites `product`. */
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
  const basis = new OrthonormalBasis(size);
  const diagonal = new Float64Array(size);
  const offDiagonal = new Float64Array(size);
  let traceLeft = trace;
  let squaresLeft = operator.sumOfSquares;
  let previous: Float64Array = new Float64Array(0);
  let before: Float64Array = new Float64Array(size);
  let vector: Float64Array = new Float64Array(size);
  let next = freshDirection(random, basis, size);
  for (let k = 0, checkAt = 8; ; k++) {
    [before, vector, next] = [vector, next, before];
    basis.add(vector);
    operator.multiply(vector, next);
    diagonal[k] = dot(vector, next);
    addScaled(next, -diagonal[k], vector);
    if (k > 0) addScaled(next, -offDiagonal[k - 1], before);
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

    const length = basis.orthonormalise(next);
    if (length > 1e-3 * slack) offDiagonal[k] = length;
    else next = freshDirection(random, basis, size);
  }
}

function freshDirection(random: RandomStream, basis: OrthonormalBasis, size: number): Float64Array {
  const direction = random.uniforms(size).map((draw) => draw - 0.5);
  basis.orthonormalise(direction);
  return direction;
}
