/** Tail probabilities of test statistics. Each tail is computed directly, so tiny p-values keep their digits. */
import { incompleteBeta } from "./special/beta.js";
import { lowerGamma, upperGamma } from "./special/gamma.js";

export function chiSquareCdf(statistic: number, freedom: number): number {
  return lowerGamma(freedom / 2, statistic / 2);
}

export function chiSquareUpperTail(statistic: number, freedom: number): number {
  return upperGamma(freedom / 2, statistic / 2);
}

/** P(|T| ≥ |t|) for Student's t. */
export function studentTwoSided(t: number, freedom: number): number {
  return fUpperTail(t * t, 1, freedom);
}

export function fUpperTail(statistic: number, numeratorFreedom: number, denominatorFreedom: number): number {
  const odds = (numeratorFreedom * Math.max(0, statistic)) / denominatorFreedom;
  return incompleteBeta(1 / (1 + odds), denominatorFreedom / 2, numeratorFreedom / 2, 1 / (1 + 1 / odds));
}

/** P(at most `successes` in `trials`). */
export function binomialCdf(successes: number, trials: number, probability: number): number {
  if (successes < 0) return 0;
  if (successes >= trials) return 1;
  return incompleteBeta(1 - probability, trials - successes, successes + 1, probability);
}
