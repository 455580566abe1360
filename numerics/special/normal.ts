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

/** The z with P(Z ≤ z) = probability; ∓∞ at 0 and 1, NaN outside them. */
export function normalQuantile(probability: number): number {
  if (!(probability > 0 && probability < 1)) return probability === 0 ? -Infinity : probability === 1 ? Infinity : NaN;
  if (probability === 0.5) return 0;
  const tail = Math.min(probability, 1 - probability);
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
  const upper = z + step * (1 + step * (z / 2 + step * (third + step * (fourth + step * fifth))));
  return probability < 0.5 ? -upper : upper;
}
