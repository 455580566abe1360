/** Correlation sums (Grassberger and Procaccia 1983): the share of the pairs of delay vectors within each radius. */

import { intermediate, type Series } from "../../core/series.js";
import { countPairsUntilEnough } from "../../numerics/neighbours/capped-pair-counts.js";
import { countClosePairs, type PairSettings } from "../../numerics/neighbours/pair-counts.js";
import { sortOrder } from "../../numerics/order.js";
import { pow } from "../../numerics/powers.js";
import { definedIf } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";
import { type Embedding, vectorCount } from "../shared/embedding.js";
import { roundedValues, sevenDigits, unitSeries } from "../shared/rounded.js";

/** The points of a correlation sum that are above 0, rounded to seven digits, by increasing radius. */
export interface TabulatedSum {
  readonly radii: Float64Array;
  readonly shares: Float64Array;
}

const ENOUGH_PAIRS = 1000;

const roundedOrder = intermediate((series) => sortOrder(roundedValues(series)));

/** Radii in geometric descent, by default from the range of the series to a thousandth of it. */
export function geometricRadii(series: Series, count: number, largest = Infinity, smallest?: number): Float64Array {
  const { range } = unitSeries(series);
  const first = Math.min(largest, range);
  const wanted = smallest ?? range / 1000;
  const ratio = pow(first / (wanted < first ? wanted : first / 2), 1 / (count - 1));
  definedIf(ratio > 1 && ratio < Infinity, "the radii vanish or overflow");
  return tabulate(count, (k) => first * pow(ratio, -k));
}

/** The number of unordered pairs of delay vectors more than `window` samples apart; undefined if there is none. */
function pairCount(series: Series, embedding: Embedding, window: number): number {
  const apart = vectorCount(series.length, embedding) - window;
  definedIf(apart > 1, "no two delay vectors lie outside each other's window");
  return (apart * (apart - 1)) / 2;
}

/** For each dimension counted, the share of the pairs within each of the descending radii. */
export function correlationSums(series: Series, radii: Float64Array, settings: PairSettings): Float64Array[] {
  const pairs = pairCount(series, settings, settings.window);
  const counts = countClosePairs(roundedValues(series), roundedOrder(series), radii, settings);
  return counts.map((close) => close.map((count) => count / pairs));
}

/** The correlation sum in the embedding's own dimension. */
export function correlationSum(
  series: Series,
  radii: Float64Array,
  embedding: Embedding,
  window: number,
): Float64Array {
  return correlationSums(series, radii, { ...embedding, firstCounted: embedding.dimension, window })[0];
}

/**
 * The close pairs, and their share, in each dimension up to the embedding's. The vectors are visited in a fixed
 * scrambled order, and a radius is counted only until it holds 1,000 pairs in the largest dimension.
 */
export function cappedCorrelationSums(
  series: Series,
  radii: Float64Array,
  embedding: Embedding,
  window: number,
): { close: Float64Array[]; shares: Float64Array[] } {
  pairCount(series, embedding, window);
  const visits = scrambledOrder(vectorCount(series.length, embedding));
  const settings = { ...embedding, window, enough: ENOUGH_PAIRS };
  const { examined, close } = countPairsUntilEnough(roundedValues(series), visits, radii, settings);
  return { close, shares: close.map((counts) => counts.map((count, k) => count / examined[k])) };
}

/** Positions by increasing key, the keys coming from a 64-bit congruential generator. */
function scrambledOrder(count: number): Int32Array {
  const keys = new BigUint64Array(count + 1001);
  keys[0] = 8687992n;
  for (let t = 1; t < keys.length; t++) keys[t] = BigInt.asUintN(64, 302875106592253n * keys[t - 1] + 1n);
  // Doubles keep 53 of the 64 bits. No two of the first ten million keys agree in those.
  return sortOrder(tabulate(count, (i) => Number(keys[1001 + i])));
}

export function tabulatedSum(radii: Float64Array, shares: Float64Array): TabulatedSum {
  const holdsPairs = (_: number, k: number): boolean => shares[k] > 0;
  return {
    radii: radii.filter(holdsPairs).map(sevenDigits).reverse(),
    shares: shares.filter(holdsPairs).map(sevenDigits).reverse(),
  };
}

/**
 * Takens' estimate of the dimension, C(ρ) over the integral of C(r)/r up to ρ, at the first tabulated radius above
 * `scale` (the second at the least). Power laws join the points. NaN if there is no such radius.
 */
export function takensEstimate({ radii, shares }: TabulatedSum, scale: number): number {
  let integral = 0;
  for (let j = 1; j < radii.length; j++) {
    const width = Math.log(radii[j] / radii[j - 1]);
    const rise = Math.log(shares[j] / shares[j - 1]);
    integral += rise === 0 ? shares[j] * width : ((shares[j] - shares[j - 1]) * width) / rise;
    if (radii[j] > scale) return shares[j] / integral;
  }
  return NaN;
}
