/** Maximum-likelihood estimates that have no closed form, solved to full precision: tiny p-values magnify any error. */
import { sumOfLogs } from "../log-product.js";
import { digamma, logMinusDigamma, logRatioExcess, trigamma } from "../special/gamma.js";
import { max, mean, min, std } from "../summaries.js";
import { definedIf } from "../undefined.js";

const MOST_STEPS = 200;
/** Newton's method doubles its digits, so after a step this small the next would be below rounding. */
const SETTLED = 1e-9;

export interface LocationScale {
  readonly location: number;
  readonly scale: number;
}

/** The Gumbel law of smallest values, 1 − exp(−exp((v − location)/scale)). The scale is 0 for a constant sample. */
export function fitExtremeValue(values: Float64Array): LocationScale {
  const top = max(values);
  const span = top - min(values);
  if (span === 0) return { location: top, scale: 0 };
  const scaled = new Float64Array(values.length);
  for (let i = 0; i < scaled.length; i++) scaled[i] = (values[i] - top) / span;
  const centre = mean(scaled);
  let low = 0;
  let high = -centre;
  let scale = Math.min((std(scaled) * Math.sqrt(6)) / Math.PI, high);
  for (let step = 0; step < MOST_STEPS && scale > 0; step++) {
    const tilted = tiltedMoments(scaled, scale);
    const excess = scale + centre - tilted.mean;
    const next = scale - excess / (1 + tilted.variance / (scale * scale));
    if (Math.abs(next - scale) <= SETTLED * scale) {
      const logWeight = Math.log(tilted.weight) + tilted.mean * (1 / next - 1 / scale);
      return { location: top + span * next * logWeight, scale: span * next };
    }
    if (excess > 0) high = scale;
    else low = scale;
    scale = next > low && next <= high ? next : (low + high) / 2;
  }
  return { location: NaN, scale: NaN };
}

/** The mean of the weights exp(v/scale), and the mean and variance of the values under them. */
function tiltedMoments(values: Float64Array, scale: number): { weight: number; mean: number; variance: number } {
  let weights = 0;
  let first = 0;
  let second = 0;
  for (let i = 0; i < values.length; i++) {
    const weight = Math.exp(values[i] / scale);
    weights += weight;
    first += weight * values[i];
    second += weight * values[i] * values[i];
  }
  const centre = first / weights;
  return { weight: weights / values.length, mean: centre, variance: second / weights - centre * centre };
}

/** The gamma law. A sample with a zero has no likelihood, and takes the moment estimate of the shape. */
export function fitGamma(values: Float64Array): { shape: number; scale: number } {
  const lowest = min(values);
  definedIf(lowest >= 0, "a gamma law has no negative values");
  const centre = mean(values);
  const shape = lowest === 0 ? (centre / std(values)) ** 2 : gammaShape(values, centre);
  return { shape, scale: centre / shape };
}

/** log(mean) − mean(log). Where that is small the difference loses digits, so it is summed term by term. */
function logMeanExcess(values: Float64Array, centre: number): number {
  const difference = Math.log(centre) - sumOfLogs(values) / values.length;
  if (difference > 0.01 * Math.max(1, Math.abs(Math.log(centre)))) return difference;
  let total = 0;
  for (let i = 0; i < values.length; i++) total += logRatioExcess(values[i], centre);
  return total / values.length;
}

/** The root of log k − ψ(k) = log(mean) − mean(log), by bisection of its known bracket. */
function gammaShape(values: Float64Array, centre: number): number {
  const target = logMeanExcess(values, centre);
  let low = 0.5 / target;
  let high = 1 / target;
  for (let step = 0; step < 53; step++) {
    const middle = (low + high) / 2;
    if (logMinusDigamma(middle) > target) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** The beta law, for values in (0, 1]. A 1 counts as an observation known only to exceed 1 − 2⁻⁵³. */
export function fitBeta(values: Float64Array): { alpha: number; beta: number } {
  const n = values.length;
  let logs = 0;
  let logComplements = 0;
  let ones = 0;
  for (let i = 0; i < n; i++) {
    logs += Math.log(values[i]);
    logComplements += values[i] === 1 ? -53 * Math.LN2 : Math.log1p(-values[i]);
    ones += +(values[i] === 1);
  }
  let alpha = 1;
  let beta = 1;
  for (let step = 0; step < MOST_STEPS; step++) {
    const alphaSlope = digamma(alpha + beta) - digamma(alpha) + logs / n;
    const betaSlope = digamma(alpha + beta) - digamma(beta) + (logComplements - ones / beta) / n;
    const cross = trigamma(alpha + beta);
    const alphaCurvature = trigamma(alpha) - cross;
    const betaCurvature = trigamma(beta) - cross - ones / (n * beta * beta);
    const determinant = alphaCurvature * betaCurvature - cross * cross;
    let alphaStep = (betaCurvature * alphaSlope + cross * betaSlope) / determinant;
    let betaStep = (alphaCurvature * betaSlope + cross * alphaSlope) / determinant;
    definedIf(Number.isFinite(alphaStep + betaStep), "the beta likelihood has no maximum");
    while (alpha + alphaStep <= alpha / 4 || beta + betaStep <= beta / 4) {
      alphaStep /= 2;
      betaStep /= 2;
    }
    alpha += alphaStep;
    beta += betaStep;
    if (Math.abs(alphaStep) <= SETTLED * alpha && Math.abs(betaStep) <= SETTLED * beta) break;
  }
  return { alpha, beta };
}
