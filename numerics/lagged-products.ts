/** Sums of products and correlations of two sequences of one length, the second read some samples later. */
import { pearson } from "./correlation.js";
import { convolve, laggedProducts } from "./fft.js";
import { zScore } from "./summaries.js";

/** About this many lags, summed directly, cost as much as all of them do by FFT. */
const DIRECT_LAGS = 48;

/** Σ early(t)·late(t + lag), found on demand. A lag's value does not depend on which others were asked for. */
export class LaggedProducts {
  readonly #early: Float64Array;
  readonly #late: Float64Array;
  readonly #near: number[][] = [];
  #all: Float64Array | undefined;

  constructor(early: Float64Array, late: Float64Array = early) {
    this.#early = early;
    this.#late = late;
  }

  /** For a lag from 0; the sum is empty from the length on. */
  at(lag: number): number {
    const count = this.#early.length - lag;
    if (count <= 0) return 0;
    if (lag < DIRECT_LAGS) {
      this.#near[lag >> 2] ??= fourProducts(this.#early, this.#late, lag & ~3);
      return this.#near[lag >> 2][lag & 3];
    }
    this.#all ??= allProducts(this.#early, this.#late);
    return this.#all[lag];
  }
}

/** The sums at four successive lags, in one pass that reads each value once. */
function fourProducts(early: Float64Array, late: Float64Array, firstLag: number): number[] {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let back1 = 0;
  let back2 = 0;
  let back3 = 0;
  for (let t = firstLag; t < late.length; t++) {
    const now = early[t - firstLag];
    const later = late[t];
    first += now * later;
    second += back1 * later;
    third += back2 * later;
    fourth += back3 * later;
    back3 = back2;
    back2 = back1;
    back1 = now;
  }
  return [first, second, third, fourth];
}

function allProducts(early: Float64Array, late: Float64Array): Float64Array {
  return early === late ? laggedProducts(early) : convolve(early.slice().reverse(), late).slice(early.length - 1);
}

/** A sequence with what `LaggedCorrelation` needs to know about each of its heads, or each of its tails. */
export class Stretches {
  readonly values: Float64Array;
  readonly scores: Float64Array;
  /** By the stretch's length: the sum of its scores, and of their squared deviations (0 only if it is constant). */
  readonly sums: Float64Array;
  readonly squares: Float64Array;

  constructor(values: Float64Array, end: "heads" | "tails", scores = zScore(values)) {
    const n = values.length;
    const sums = new Float64Array(n + 1);
    const squares = new Float64Array(n + 1);
    const [first, step] = end === "heads" ? [0, 1] : [n - 1, -1];
    let total = 0;
    let totalSquares = 0;
    let varies = false;
    for (let count = 1, t = first; count <= n; count++, t += step) {
      total += scores[t];
      totalSquares += scores[t] * scores[t];
      varies ||= values[t] !== values[first];
      sums[count] = total;
      if (varies) squares[count] = Math.max(1e-300, totalSquares - (total * total) / count);
    }
    this.values = values;
    this.scores = scores;
    this.sums = sums;
    this.squares = squares;
  }
}

/** Pearson's r of early(t) with late(t + lag), each about its own mean over the overlap. */
export class LaggedCorrelation {
  readonly #early: Stretches;
  readonly #late: Stretches;
  readonly #products: LaggedProducts;
  /** The lags that had to be worked out from the values themselves. */
  readonly #exact: number[] = [];

  constructor(heads: Stretches, tails: Stretches) {
    this.#early = heads;
    this.#late = tails;
    this.#products = new LaggedProducts(heads.scores, tails.scores);
  }

  /** NaN if either side of the overlap is constant. */
  at(lag: number): number {
    const early = this.#early;
    const late = this.#late;
    const count = early.values.length - lag;
    if (count < 2) return NaN;
    const leastSquares = Math.min(early.squares[count], late.squares[count]);
    if (!(leastSquares > 0)) return NaN;
    const covariance = this.#products.at(lag) - (early.sums[count] * late.sums[count]) / count;
    const coefficient = covariance / Math.sqrt(early.squares[count] * late.squares[count]);
    // Running sums lose digits when the overlap holds little of the variance, and cannot tell 1 from nearly 1.
    const share = leastSquares / early.values.length;
    if (share > 1e-5 && share * (1 - Math.abs(coefficient)) > 1e-9) return coefficient;
    this.#exact[lag] ??= pearson(early.values.subarray(0, count), late.values.subarray(lag));
    return this.#exact[lag];
  }
}

/** The correlation of a sequence with its later self. */
export function selfCorrelation(values: Float64Array): LaggedCorrelation {
  const heads = new Stretches(values, "heads");
  return new LaggedCorrelation(heads, new Stretches(values, "tails", heads.scores));
}
