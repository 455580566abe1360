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
const USUAL_PROBE_STEPS = 20;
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
    if (checkAt < probeAt || checkAt * (excess - 1) < USUAL_PROBE_STEPS || checkAt + MOST_PROBE_STEPS >= size) continue;
    // One more check follows, in case a repeated eigenvalue was half in the basis, and so hidden from both.
    isProbed = unexploredIsBelow(space, level);
    space.basis.truncate(checkAt);
    probeAt = 1.5 * checkAt;
  }
}

/**
 * Iterates afresh outside the basis. The start's part along any eigenvector at or above the level is at most
 * Π couplings / Π (level − estimates), and a random start seldom has so small a part (van Dorsselaer et al. 2000).
 */
function unexploredIsBelow(space: Space, level: number): boolean {
  const probe = new Iteration(space);
  for (let steps = 1; steps <= MOST_PROBE_STEPS; steps++) {
    const estimates = probe.estimatesAfter(steps);
    if (estimates[0] >= level) return false;
    const part = probe.couplings.reduce((bound, coupling, k) => (bound * coupling) / (level - estimates[k]), 1);
    if (part * Math.sqrt(space.operator.size) < PROBE_RISK) return true;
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
  /** Entry k joins step k to the next; it is 0 where that one starts afresh. */
  readonly couplings: number[] = [];
  readonly #space: Space;
  readonly #diagonal: number[] = [];
  #latest: Float64Array;
  #next: Float64Array;

  constructor(space: Space) {
    this.#space = space;
    this.#latest = new Float64Array(space.operator.size);
    this.#next = this.#latest;
  }

  /** Largest first. */
  estimatesAfter(steps: number): Float64Array {
    while (this.#diagonal.length < steps) this.#step();
    return tridiagonalEigenvalues(new Float64Array(this.#diagonal), new Float64Array(this.couplings).subarray(0, -1));
  }

  #step(): void {
    const { operator, basis, random } = this.#space;
    const coupling = this.couplings.at(-1) ?? 0;
    const vector = coupling > 0 ? this.#next : random.normals(operator.size);
    if (coupling === 0) basis.orthonormalise(vector);
    basis.add(vector);
    const next = new Float64Array(operator.size);
    operator.multiply(vector, next);
    const along = dot(vector, next);
    addScaled(next, -along, vector);
    addScaled(next, -coupling, this.#latest);
    const length = basis.orthonormalise(next);
    this.#diagonal.push(along);
    this.couplings.push(length > 1e-3 * ACCURACY * operator.trace ? length : 0);
    this.#latest = vector;
    this.#next = next;
  }
}
