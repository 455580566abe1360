/**
 * Sums, moments and extremes. Sums are added left to right. A summary of nothing is NaN (a sum is 0).
 * A NaN among the values makes the moments NaN; the extremes skip it.
 */
import { pow } from "./powers.js";

export function sum(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: Float64Array): number {
  return sum(values) / values.length;
}

/** Σ (v − centre)². */
export function sumOfSquares(values: Float64Array, centre = 0): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    const deviation = values[i] - centre;
    total += deviation * deviation;
  }
  return total;
}

export function rootMeanSquare(values: Float64Array): number {
  return Math.sqrt(sumOfSquares(values) / values.length);
}

/** The mean of |v − centre|. */
export function meanAbsolute(values: Float64Array, centre = 0): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += Math.abs(values[i] - centre);
  return total / values.length;
}

/** Divisor n − 1; 0 for one value. */
export function variance(values: Float64Array): number {
  if (values.length === 0) return NaN;
  return sumOfSquares(values, mean(values)) / Math.max(1, values.length - 1);
}

/** Divisor n − 1; 0 for one value. Right even where the squares would overflow or vanish. */
export function std(values: Float64Array): number {
  const plain = Math.sqrt(variance(values));
  if (plain > 1e-140 && plain < Infinity) return plain;
  const unit = binaryMagnitude(values);
  return unit === 1 ? plain : unit * Math.sqrt(variance(values.map((value) => value / unit)));
}

/** A power of two near the largest magnitude (1 if that is 0 or not finite). Dividing by it is exact. */
export function binaryMagnitude(values: Float64Array): number {
  const largest = Math.max(max(values), -min(values));
  return largest > 0 && largest < Infinity ? 2 ** Math.min(1023, Math.floor(Math.log2(largest))) : 1;
}

/** (v − mean)/std; all zeros for a constant input. Exactly the same for the input times any power of two. */
export function zScore(values: Float64Array): Float64Array {
  const scores = new Float64Array(values.length);
  if (isConstant(values)) return scores;
  let centre = mean(values);
  let squares = sumOfSquares(values, centre);
  let source = values;
  if (!(squares > 1e-200 && squares < 1e200)) {
    const unit = binaryMagnitude(values);
    source = values.map((value) => value / unit);
    centre = mean(source);
    squares = sumOfSquares(source, centre);
  }
  const spread = Math.sqrt(squares / (values.length - 1));
  for (let i = 0; i < values.length; i++) scores[i] = (source[i] - centre) / spread;
  return scores;
}

/** The mean of (v − mean)^order, for a whole order of at least 1. */
export function centralMoment(values: Float64Array, order: number): number {
  const centre = mean(values);
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    const deviation = values[i] - centre;
    let power = deviation;
    for (let k = 1; k < order; k++) power *= deviation;
    total += power;
  }
  return total / values.length;
}

/** m₃/m₂^1.5, with no bias correction. NaN for a constant input. */
export function skewness(values: Float64Array): number {
  return standardisedMoment(values, 3);
}

/** m₄/m₂²: 3 for a Gaussian. NaN for a constant input. */
export function kurtosis(values: Float64Array): number {
  return standardisedMoment(values, 4);
}

function standardisedMoment(values: Float64Array, order: number): number {
  if (isConstant(values)) return NaN;
  const second = centralMoment(values, 2);
  // Far from unit scale the higher powers overflow or vanish, though their ratio is ordinary.
  const scaled = second > 1e-100 && second < 1e100 ? values : zScore(values);
  return centralMoment(scaled, order) / pow(scaled === values ? second : centralMoment(scaled, 2), order / 2);
}

/** Whether all the values are equal (true of none or one, unless it is NaN). */
export function isConstant(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] !== values[0]) return false;
  return true;
}

export function allFinite(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

/** The index (from 0) of the first smallest value that is not NaN; −1 if there is none. */
export function argMin(values: Float64Array): number {
  return values.indexOf(min(values));
}

/** The index (from 0) of the first largest value that is not NaN; −1 if there is none. */
export function argMax(values: Float64Array): number {
  return values.indexOf(max(values));
}

export function min(values: Float64Array): number {
  let least = Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] < least) least = values[i];
  return least < Infinity || values.includes(Infinity) ? least : NaN;
}

export function max(values: Float64Array): number {
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most > -Infinity || values.includes(-Infinity) ? most : NaN;
}

export function range(values: Float64Array): number {
  return max(values) - min(values);
}

/** The share of the values that pass the test. */
export function proportion(values: Float64Array, test: (value: number) => boolean): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (test(values[i])) count++;
  return count / values.length;
}

/** −Σ p·ln p, in nats, of p = weight/total over the positive weights. */
export function entropy(weights: ArrayLike<number>, total = 1): number {
  let nats = 0;
  for (let i = 0; i < weights.length; i++) {
    const share = weights[i] / total;
    if (share > 0) nats -= share * Math.log(share);
  }
  return nats;
}
