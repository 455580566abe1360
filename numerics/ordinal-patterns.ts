/** Ordinal patterns (Bandt and Pompe 2002): the orderings of a few equally spaced values. */
import { entropy } from "./summaries.js";

/** The fewest patterns from which their distribution is estimated. */
export const FEWEST_PATTERNS = 5;

/** order!, the number of possible patterns. */
export function patternCount(order: number): number {
  return order <= 1 ? 1 : order * patternCount(order - 1);
}

/** The pattern at each time as a number below order! (its Lehmer code). Of equal values the earlier is the smaller. */
export function ordinalPatterns(values: Float64Array, order: number, delay: number): Int32Array {
  const patterns = new Int32Array(Math.max(0, values.length - (order - 1) * delay));
  // How many of the next `span` values lie below each one: a digit of the code of every pattern that holds it.
  const smallerAhead = new Int32Array(values.length);
  for (let span = 1, placeValue = 1; span < order; span++, placeValue *= span) {
    const reach = span * delay;
    for (let t = 0; t + reach < values.length; t++) smallerAhead[t] += +(values[t + reach] < values[t]);
    const offset = (order - 1 - span) * delay;
    for (let t = 0; t < patterns.length; t++) patterns[t] += placeValue * smallerAhead[t + offset];
  }
  return patterns;
}

/** How often each of the order! patterns occurs. */
export function tallyPatterns(patterns: Int32Array, order: number): Int32Array {
  const counts = new Int32Array(patternCount(order));
  for (let t = 0; t < patterns.length; t++) counts[patterns[t]]++;
  return counts;
}

/** The entropy of the patterns over its largest possible value, ln(order!). NaN for too few. */
export function patternEntropy(patterns: Int32Array, order: number): number {
  if (patterns.length < FEWEST_PATTERNS) return NaN;
  return entropy(tallyPatterns(patterns, order), patterns.length) / Math.log(patternCount(order));
}

/** Normalised permutation entropy: 0 for a monotonic sequence, near 1 for noise. */
export function permutationEntropy(values: Float64Array, order: number, delay: number): number {
  return patternEntropy(ordinalPatterns(values, order, delay), order);
}
