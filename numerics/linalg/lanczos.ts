import { RandomStream } from "../random.js";
import { sum, sumOfSquares } from "../summaries.js";
import { addScaled, dot } from "./matrix.js";
import { OrthonormalBasis } from "./orthonormal-basis.js";
import { tridiagonalEigenvalues } from "./symmetric-eigen.js";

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
const MOST_PROBE_STEPS = 32;
/** The largest chance, over its random start, that a probe overlooks an eigenvalue. */
const PROBE_RISK = 1e-10;

/**
 * The largest eigenvalues, largest first, by Lanczos iteration with full reorthogonalisation. `needed` says, from the
 * estimates so far, how many are wanted. The iteration stops when those have settled and the unexplored space can hide
 * no larger one, as it would a repeated eigenvalue: by what is left of the trace or sum of squares, or by a probe.
 */
export function leadingEigenvalues(
  operator: SemidefiniteOperator,
  needed: (estimates: Float64Array) => number,
): Float64Array {
  const { size, trace } = operator;
  const slack = ACCURACY * trace;
  const space = { operator, basis: new OrthonormalBasis(size), random: new RandomStream() };
  const iteration = new Iteration(space);
  let previous: Float64Array = new Float64Array(0);
  let isProbed = false;
  for (let checkAt = 9, probeAt = 0; ; checkAt += 3 + (checkAt >> 4)) {
    const values = iteration.estimatesAfter(Math.min(checkAt, size));
    const wanted = values.slice(0, needed(values));
    if (checkAt >= size) return wanted;
    const isSettled = wanted.every((value, i) => value - previous[i] <= slack);
    previous = values;
    if (isSettled && isProbed) return wanted;
    isProbed = false;
    if (!isSettled) continue;
    const level = wanted[wanted.length - 1] + slack;
    const squaresLeft = Math.abs(operator.sumOfSquares - sumOfSquares(values));
    const excess = Math.min(trace - sum(values), Math.sqrt(squaresLeft)) / level;
    if (excess <= 1) return wanted;
    // That bound falls about in inverse proportion to the steps, which tells whether a probe would be quicker.
    if (checkAt < probeAt || Math.min(checkAt * (excess - 1), size - checkAt) <= MOST_PROBE_STEPS) continue;
    // One more check follows, in case a repeated eigenvalue was half in the basis, and so hidden from both.
    isProbed = unexploredIsBelow(space, level);
    space.basis.truncate(checkAt);
    probeAt = 1.5 * checkAt;
  }
}

/** Iterates afresh outside the basis, until the bound of Kuczyński and Woźniakowski (1992) rules the level out. */
function unexploredIsBelow(space: Space, level: number): boolean {
  const probe = new Iteration(space);
  for (let steps = 1; steps <= MOST_PROBE_STEPS; steps++) {
    const shortfall = 1 - probe.estimatesAfter(steps)[0] / level;
    if (!(shortfall > 0)) return false;
    const risk = 1.648 * Math.sqrt(space.operator.size) * Math.exp(-Math.sqrt(shortfall) * (2 * steps - 1));
    if (risk < PROBE_RISK) return true;
  }
  return false;
}

interface Space {
  readonly operator: SemidefiniteOperator;
  /** What has been explored. */
  readonly basis: OrthonormalBasis;
  readonly random: RandomStream;
}

/** The Lanczos recurrence from a random start, kept orthogonal to a basis that it adds to. */
class Iteration {
  readonly #space: Space;
  readonly #diagonal: number[] = [];
  /** Entry k joins step k to the one before; it is 0 at a fresh start. */
  readonly #couplings: number[] = [];
  #latest: Float64Array;
  #remainder: Float64Array;

  constructor(space: Space) {
    this.#space = space;
    this.#latest = new Float64Array(space.operator.size);
    this.#remainder = new Float64Array(space.operator.size);
  }

  /** Largest first. */
  estimatesAfter(steps: number): Float64Array {
    while (this.#diagonal.length < steps) this.#step();
    return tridiagonalEigenvalues(new Float64Array(this.#diagonal), new Float64Array(this.#couplings).subarray(1));
  }

  #step(): void {
    const { operator, basis, random } = this.#space;
    let vector = this.#remainder;
    let coupling = basis.orthonormalise(vector);
    if (!(coupling > 1e-3 * ACCURACY * operator.trace)) {
      coupling = 0;
      vector = random.normals(operator.size);
      basis.orthonormalise(vector);
    }
    basis.add(vector);
    const remainder = new Float64Array(operator.size);
    operator.multiply(vector, remainder);
    const along = dot(vector, remainder);
    addScaled(remainder, -along, vector);
    addScaled(remainder, -coupling, this.#latest);
    this.#diagonal.push(along);
    this.#couplings.push(coupling);
    this.#latest = vector;
    this.#remainder = remainder;
  }
}
