/** The one-sample, two-sided Kolmogorov–Smirnov test. */

import { sorted } from "../order.js";
import { pow } from "../powers.js";
import { normalCdf } from "../special/normal.js";

type Cdf = (value: number) => number;

/** Entries of the Marsaglia–Tsang–Wang matrix further than this from its diagonal are below rounding (1/20!). */
const BAND = 20;

/** The largest gap between the sample's distribution function and `cdf`. NaN for no values or any NaN. */
export function ksDistance(values: Float64Array, cdf: Cdf = normalCdf): number {
  return values.some(Number.isNaN) ? NaN : ksDistanceOfSorted(sorted(values), cdf);
}

/** Since `cdf` never falls, its values at the ends of a stretch bound the gaps inside: most stretches are skipped. */
export function ksDistanceOfSorted(ascending: Float64Array, cdf: Cdf): number {
  const n = ascending.length;
  if (n === 0) return NaN;
  let distance = 0;
  const visit = (rank: number): number => {
    const level = cdf(ascending[rank]);
    distance = Math.max(distance, (rank + 1) / n - level, level - rank / n);
    return level;
  };
  const search = (low: number, lowLevel: number, high: number, highLevel: number): void => {
    if (high - low < 2 || !(Math.max(high / n - lowLevel, highLevel - (low + 1) / n) > distance)) return;
    const middle = (low + high) >>> 1;
    const level = visit(middle);
    search(low, lowLevel, middle, level);
    search(middle, level, high, highLevel);
  };
  search(0, visit(0), n - 1, visit(n - 1));
  return distance;
}

/** P(D ≥ distance) for a sample of n: exact, but for the far tail (Marsaglia, Tsang and Wang 2003). */
export function ksPValue(distance: number, n: number): number {
  if (Number.isNaN(distance)) return NaN;
  const s = n * distance * distance;
  if (s > 7.24 || (s > 3.76 && n > 99)) return 2 * Math.exp(-(2.000071 + 0.331 / Math.sqrt(n) + 1.409 / n) * s);
  return Math.min(1, Math.max(0, 1 - exactCdf(distance, n)));
}

/**
 * n!/nⁿ times the central entry of Hⁿ. H is banded, so it is applied to a vector instead of being squared; and it is
 * symmetric about its antidiagonal, so the second half of the steps mirrors the first.
 */
function exactCdf(distance: number, n: number): number {
  const centre = Math.floor(n * distance);
  const size = 2 * centre + 1;
  const matrix = bandedMatrix(size, centre + 1 - n * distance);
  // The vector stands after BAND zeros, so that every row can take a whole band.
  let current = new Float64Array(BAND + size + 1);
  let previous = new Float64Array(BAND + size + 1);
  current[BAND + centre] = 1;
  for (let step = 0; step < Math.ceil(n / 2); step++) {
    [previous, current] = [current, previous];
    applyMatrix(matrix, size, previous, current);
  }
  const mirror = n % 2 === 0 ? current : previous;
  let entry = 0;
  for (let i = 0; i < size; i++) entry += current[BAND + i] * mirror[BAND + size - 1 - i];
  let logScale = 0;
  for (let i = 1; i <= n; i++) logScale += 1 + Math.log(i / n);
  return entry * Math.exp(logScale);
}

interface BandedMatrix {
  /** Entry (i, j) of H/e is `inner[i − j + 1]`, but `border[i − j + 1]` in the first column and the last row. */
  readonly inner: Float64Array;
  readonly border: Float64Array;
  readonly corner: number;
}

function bandedMatrix(size: number, h: number): BandedMatrix {
  const inner = new Float64Array(BAND).fill(1 / Math.E);
  for (let k = 1; k < BAND; k++) inner[k] = inner[k - 1] / k;
  const border = inner.map((entry, k) => entry * (1 - pow(h, k)));
  return {
    inner,
    border,
    corner: size < BAND ? inner[size] * (1 - 2 * pow(h, size) + pow(Math.max(0, 2 * h - 1), size)) : 0,
  };
}

function applyMatrix(
  { inner, border, corner }: BandedMatrix,
  size: number,
  from: Float64Array,
  to: Float64Array,
): void {
  const first = from[BAND];
  from[BAND] = 0;
  convolveBand(inner, from, to, size - 1);
  let last = corner * first;
  for (let k = 1; k < BAND; k++) last += border[k] * from[BAND + size - k];
  for (let i = 0; i < Math.min(size, BAND) - 1; i++) to[BAND + i] += border[i + 1] * first;
  to[BAND + size - 1] = last;
  from[BAND] = first;
}

function convolveBand(weights: Float64Array, from: Float64Array, to: Float64Array, rows: number): void {
  to.fill(0);
  // Five diagonals a pass, with the five inputs that they need carried from row to row.
  for (let k = 0; k < BAND; k += 5) {
    const w0 = weights[k];
    const w1 = weights[k + 1];
    const w2 = weights[k + 2];
    const w3 = weights[k + 3];
    const w4 = weights[k + 4];
    let back1 = from[BAND - k];
    let back2 = 0;
    let back3 = 0;
    let back4 = 0;
    for (let i = BAND; i < BAND + rows; i++) {
      const newest = from[i + 1 - k];
      to[i] += w0 * newest + w1 * back1 + (w2 * back2 + w3 * back3) + w4 * back4;
      back4 = back3;
      back3 = back2;
      back2 = back1;
      back1 = newest;
    }
  }
}
