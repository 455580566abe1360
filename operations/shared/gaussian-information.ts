/** Mutual information, in nats, on the assumption that the pairs are jointly Gaussian. */
import { intermediate, type Series } from "../../core/series.js";
import { selfCorrelation } from "../../numerics/lagged-products.js";

/** The Gaussian and Kraskov automutual informations are NaN for fewer pairs. */
export const FEWEST_PAIRS = 5;

/** −½·ln(1 − ρ²): +∞ for |ρ| = 1. */
export function gaussianInformation(correlation: number): number {
  return -0.5 * Math.log(1 - correlation * correlation);
}

const selfCorrelationOf = intermediate(({ values }) => selfCorrelation(values));

/** Of the pairs (y(t), y(t + lag)); NaN if either side is constant. */
export function gaussianAutoInformation(series: Series, lag: number): number {
  return lag <= series.length - FEWEST_PAIRS ? gaussianInformation(selfCorrelationOf(series).at(lag)) : NaN;
}
