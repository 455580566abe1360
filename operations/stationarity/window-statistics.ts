/** Statistics of one window that the stationarity operations follow along the series. */

import { sorted } from "../../numerics/order.js";
import { permutationEntropy } from "../../numerics/ordinal-patterns.js";
import { pow } from "../../numerics/powers.js";
import { centralMoment, isConstant, std, zScore } from "../../numerics/summaries.js";
import { kernelEntropy } from "../entropy/differential-entropy.js";
import { autocorrelationAtLag } from "../shared/autocorrelation.js";

export function lagOneAutocorrelation(window: Float64Array): number {
  return autocorrelationAtLag(window, 1);
}

export function tripletEntropy(window: Float64Array): number {
  return permutationEntropy(window, 3, 1);
}

export function thirdMoment(window: Float64Array): number {
  return isConstant(window) ? NaN : centralMoment(window, 3) / pow(std(window), 3);
}

/** The mean of z(t)·z(t+1)², with the window z-scored by itself. */
export function forwardAsymmetry(window: Float64Array): number {
  const scores = zScore(window);
  let total = 0;
  for (let t = 1; t < scores.length; t++) total += scores[t - 1] * scores[t] * scores[t];
  return total / (scores.length - 1);
}

/** The mean of z(t)·z(t+1)·(z(t+1) − z(t)), with the window z-scored by itself. */
export function stepAsymmetry(window: Float64Array): number {
  const scores = zScore(window);
  let total = 0;
  for (let t = 1; t < scores.length; t++) total += scores[t - 1] * scores[t] * (scores[t] - scores[t - 1]);
  return total / (scores.length - 1);
}

export function distributionEntropy(window: Float64Array): number {
  return kernelEntropy(sorted(window));
}
