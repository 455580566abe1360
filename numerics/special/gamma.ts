/** The gamma function and its relatives, for positive arguments. */
import { normalCdf } from "./normal.js";

const HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);
/** From here on the asymptotic series are exact to rounding; smaller arguments are stepped up to it. */
const ASYMPTOTIC = 15;
/** The expansions of the incomplete function take about √shape terms, so larger shapes use Temme's uniform one. */
const LARGE_SHAPE = 1e5;

export function logGamma(x: number): number {
  if (!(x > 0)) return x === 0 ? Infinity : NaN;
  let product = 1;
  for (; x < ASYMPTOTIC; x++) product *= x;
  return (x - 0.5) * Math.log(x) - x + HALF_LOG_TWO_PI + stirlingError(x) - Math.log(product);
}

/** log Γ(x) − ((x − ½)·log x − x + ½·log 2π). */
export function stirlingError(x: number): number {
  if (x < ASYMPTOTIC) return logGamma(x) - ((x - 0.5) * Math.log(x) - x + HALF_LOG_TWO_PI);
  const r = 1 / (x * x);
  return (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r * (1 / 1188 - (r * 691) / 360360))))) / x;
}

/** ψ(x), the derivative of log Γ. */
export function digamma(x: number): number {
  return Math.log(x) - logMinusDigamma(x);
}

/** log x − ψ(x), without the cancellation that the difference suffers for large x. */
export function logMinusDigamma(x: number): number {
  if (!(x > 0)) return NaN;
  let steps = 0;
  let large = x;
  for (; large < ASYMPTOTIC; large++) steps += 1 / large;
  const r = 1 / (large * large);
  const series = r * (1 / 12 - r * (1 / 120 - r * (1 / 252 - r * (1 / 240 - r * (1 / 132 - (r * 691) / 32760)))));
  return steps + Math.log(x / large) + 0.5 / large + series;
}

/** ψ′(x). */
export function trigamma(x: number): number {
  if (!(x > 0)) return NaN;
  let steps = 0;
  for (; x < ASYMPTOTIC; x++) steps += 1 / (x * x);
  const r = 1 / (x * x);
  const series = r * (1 / 6 - r * (1 / 30 - r * (1 / 42 - r * (1 / 30 - r * (5 / 66 - (r * 691) / 2730)))));
  return steps + (1 + 0.5 / x + series) / x;
}

/** λ − 1 − log λ for λ = x/reference, accurate near λ = 1. */
export function logRatioExcess(x: number, reference: number): number {
  const d = (x - reference) / reference;
  if (!(Math.abs(d) < 0.01)) return d - Math.log(x / reference);
  let series = 0;
  for (let k = 10; k >= 2; k--) series = 1 / k - d * series;
  return d * d * series;
}

/** log(xᵃ·e⁻ˣ/Γ(a)), accurate for large a. */
export function logGammaKernel(shape: number, x: number): number {
  if (shape < ASYMPTOTIC) return shape * Math.log(x) - x - logGamma(shape);
  return 0.5 * Math.log(shape) - HALF_LOG_TWO_PI - stirlingError(shape) - shape * logRatioExcess(x, shape);
}

/** The regularised lower incomplete gamma function P(shape, x). */
export function lowerGamma(shape: number, x: number): number {
  return incompleteGamma(shape, x, false);
}

/** Q(shape, x) = 1 − P(shape, x), with its relative accuracy kept in the tail. */
export function upperGamma(shape: number, x: number): number {
  return incompleteGamma(shape, x, true);
}

function incompleteGamma(shape: number, x: number, upper: boolean): number {
  if (!(shape > 0 && shape < Infinity) || Number.isNaN(x)) return NaN;
  if (x <= 0) return upper ? 1 : 0;
  if (x === Infinity) return upper ? 0 : 1;
  if (shape > LARGE_SHAPE) return uniformExpansion(shape, x, upper);
  const isUpper = x >= shape + 1;
  const tail = Math.exp(logGammaKernel(shape, x)) * (isUpper ? upperFraction(shape, x) : lowerSeries(shape, x));
  return isUpper === upper ? tail : 1 - tail;
}

function lowerSeries(shape: number, x: number): number {
  let term = 1 / shape;
  let total = term;
  for (let k = 1; term > 1e-17 * total; k++) {
    term *= x / (shape + k);
    total += term;
  }
  return total;
}

/** Legendre's continued fraction, by Lentz's method. */
function upperFraction(shape: number, x: number): number {
  let denominator = x + 1 - shape;
  let forward = Infinity;
  let backward = 1 / denominator;
  let value = backward;
  for (let k = 1, change = 0; Math.abs(change - 1) > 4e-16 && k < 10000; k++) {
    const numerator = k * (shape - k);
    denominator += 2;
    backward = 1 / (denominator + numerator * backward);
    forward = denominator + numerator / forward;
    change = forward * backward;
    value *= change;
  }
  return value;
}

/** Temme (1979), with the first two coefficients as series in η, which is small wherever the tail does not underflow. */
function uniformExpansion(shape: number, x: number, upper: boolean): number {
  const excess = logRatioExcess(x, shape);
  if (shape * excess > 750) return x > shape === upper ? 0 : 1;
  const eta = Math.sign(x - shape) * Math.sqrt(2 * excess);
  const first = -1 / 3 + eta * (1 / 12 + eta * (-2 / 135 + eta * (1 / 864 + eta * (1 / 2835 - (eta * 139) / 777600))));
  const second = -1 / 540 + eta * (-1 / 288 + eta / 378);
  const correction = (Math.exp(-shape * excess) / Math.sqrt(2 * Math.PI * shape)) * (first + second / shape);
  const z = eta * Math.sqrt(shape);
  return upper ? normalCdf(-z) + correction : normalCdf(z) - correction;
}
