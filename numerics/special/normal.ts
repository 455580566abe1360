/** The standard normal distribution and the complementary error function. */

const TWO_OVER_ROOT_PI = 2 / Math.sqrt(Math.PI);
const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
const NODES_PER_UNIT = 8;
const TABLE_END = 8;
const TERMS = 12;

/** e^(x²)·erfc(x) by Laplace's continued fraction, which converges quickly from `TABLE_END` on. */
function scaledErfcOfLarge(x: number): number {
  let denominator = x;
  for (let k = 16; k >= 1; k--) denominator = x + k / 2 / denominator;
  return TWO_OVER_ROOT_PI / 2 / denominator;
}

/**
 * Taylor coefficients of f = e^(x²)·erfc(x) about evenly spaced nodes, from f′ = 2xf − 2/√π.
 * Each node's value comes from the series of the node above: errors die away in that direction.
 */
function taylorTable(): Float64Array {
  const lastNode = TABLE_END * NODES_PER_UNIT;
  const table = new Float64Array((lastNode + 1) * TERMS);
  const terms = new Float64Array(2 * TERMS);
  let value = scaledErfcOfLarge(TABLE_END);
  for (let node = lastNode; node >= 0; node--) {
    const x = node / NODES_PER_UNIT;
    terms[0] = node === 0 ? 1 : value;
    terms[1] = 2 * x * terms[0] - TWO_OVER_ROOT_PI;
    for (let k = 2; k < terms.length; k++) terms[k] = (2 * (x * terms[k - 1] + terms[k - 2])) / k;
    table.set(terms.subarray(0, TERMS), node * TERMS);
    value = 0;
    for (let k = terms.length - 1; k >= 0; k--) value = terms[k] - value / NODES_PER_UNIT;
  }
  return table;
}

const TAYLOR = taylorTable();

/** e^(x²)·erfc(x) for x ≥ 0. */
function scaledErfc(x: number): number {
  if (!(x < TABLE_END)) return scaledErfcOfLarge(x);
  const node = (x * NODES_PER_UNIT + 0.5) | 0;
  const offset = x - node / NODES_PER_UNIT;
  let value = 0;
  for (let k = node * TERMS + TERMS - 1; k >= node * TERMS; k--) value = value * offset + TAYLOR[k];
  return value;
}

/** 1 − erf(x), with its relative accuracy kept until it underflows. */
export function erfc(x: number): number {
  const tail = Math.exp(-x * x) * scaledErfc(Math.abs(x));
  return x < 0 ? 2 - tail : tail;
}

/** P(Z ≤ z). For the upper tail use `normalCdf(-z)`. */
export function normalCdf(z: number): number {
  return 0.5 * erfc(-z * Math.SQRT1_2);
}

/** The z with P(Z > z) = tail, for a tail in (0, ½). */
function solveUpperTail(tail: number): number {
  // Hastings's approximation (Abramowitz and Stegun 26.2.23) is within 0.00045; one fifth-order step finishes it.
  const t = Math.sqrt(-2 * Math.log(tail));
  const correction = (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  const z = Math.max(0, t - correction);
  const square = z * z;
  // (P(Z > z) − tail)/density(z), in a form that cannot underflow.
  const step = ROOT_TWO_PI * (0.5 * scaledErfc(z * Math.SQRT1_2) - Math.exp((square - t * t) / 2));
  const third = (1 + 2 * square) / 6;
  const fourth = (z * (7 + 6 * square)) / 24;
  const fifth = (7 + square * (46 + 24 * square)) / 120;
  return z + step * (1 + step * (z / 2 + step * (third + step * (fourth + step * fifth))));
}

const QUANTILE_NODES_PER_UNIT = 512;
const QUANTILE_TERMS = 10;
/** Nearer to the pole at 0, the series would need more terms. */
const LEAST_TABULATED_TAIL = 1 / 32;

/** Taylor coefficients of the quantile w about evenly spaced probabilities up to ½, from w″ = w·w′². */
function quantileTable(): Float64Array {
  const lastNode = QUANTILE_NODES_PER_UNIT / 2;
  const table = new Float64Array((lastNode + 1) * QUANTILE_TERMS);
  const squaredSlope = new Float64Array(QUANTILE_TERMS);
  for (let node = LEAST_TABULATED_TAIL * QUANTILE_NODES_PER_UNIT; node <= lastNode; node++) {
    const terms = table.subarray(node * QUANTILE_TERMS);
    terms[0] = node === lastNode ? 0 : -solveUpperTail(node / QUANTILE_NODES_PER_UNIT);
    terms[1] = ROOT_TWO_PI * Math.exp((terms[0] * terms[0]) / 2);
    squaredSlope.fill(0);
    for (let k = 0; k + 2 < QUANTILE_TERMS; k++) {
      for (let j = 0; j <= k; j++) squaredSlope[k] += (j + 1) * terms[j + 1] * (k - j + 1) * terms[k - j + 1];
      for (let j = 0; j <= k; j++) terms[k + 2] += (terms[j] * squaredSlope[k - j]) / ((k + 1) * (k + 2));
    }
  }
  return table;
}

let quantileTerms: Float64Array | undefined;

/** The z with P(Z ≤ z) = tail, for a tail of at most ½. */
function lowerQuantile(tail: number, terms: Float64Array): number {
  if (!(tail >= LEAST_TABULATED_TAIL)) return tail === 0 ? -Infinity : -solveUpperTail(tail);
  const node = (tail * QUANTILE_NODES_PER_UNIT + 0.5) | 0;
  const offset = tail - node / QUANTILE_NODES_PER_UNIT;
  const square = offset * offset;
  const at = node * QUANTILE_TERMS;
  const even = terms[at + 2] + square * (terms[at + 4] + square * (terms[at + 6] + square * terms[at + 8]));
  const odd = terms[at + 3] + square * (terms[at + 5] + square * (terms[at + 7] + square * terms[at + 9]));
  return terms[at] + offset * (terms[at + 1] + offset * (even + offset * odd));
}

/** The z with P(Z ≤ z) = probability; ∓∞ at 0 and 1, NaN outside them. */
export function normalQuantile(probability: number): number {
  quantileTerms ??= quantileTable();
  return probability > 0.5 ? -lowerQuantile(1 - probability, quantileTerms) : lowerQuantile(probability, quantileTerms);
}

/** Replaces each probability by its `normalQuantile`, and returns the same array. */
export function toNormalQuantiles(probabilities: Float64Array): Float64Array {
  quantileTerms ??= quantileTable();
  const terms = quantileTerms;
  for (let i = 0; i < probabilities.length; i++) {
    const isUpper = +(probabilities[i] > 0.5);
    const sign = 1 - 2 * isUpper;
    probabilities[i] = sign * lowerQuantile(isUpper + sign * probabilities[i], terms);
  }
  return probabilities;
}
