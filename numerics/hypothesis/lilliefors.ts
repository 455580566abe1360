/** The Kolmogorov–Smirnov test against a law whose parameters were fitted to the same sample (Lilliefors 1967). */
// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: the table holds simulated values
import { normalCdf } from "../special/normal.js";
import { isConstant, zScore } from "../summaries.js";
import { pValueFromTable } from "./critical-values.js";
import { ksDistance } from "./kolmogorov-smirnov.js";

const LEVELS = [0.5, 0.4, 0.3, 0.2, 0.15, 0.1, 0.05, 0.025, 0.01, 0.005, 0.001];

/** Simulated critical values of D√n + 1/(6√n), for the normal, exponential and smallest-extreme-value laws. */
const CRITICAL = {
  norm: [0.617, 0.655, 0.698, 0.753, 0.79, 0.835, 0.907, 0.973, 1.053, 1.105, 1.221],
  exp: [0.707, 0.756, 0.813, 0.884, 0.93, 0.992, 1.09, 1.181, 1.291, 1.361, 1.527],
  ev: [0.615, 0.651, 0.693, 0.746, 0.78, 0.826, 0.894, 0.958, 1.04, 1.096, 1.214],
};

export type LillieforsFamily = keyof typeof CRITICAL;

/** D against the normal with the sample's mean and std. NaN for fewer than 4 values or a constant input. */
export function lillieforsStatistic(values: Float64Array): number {
  return values.length < 4 || isConstant(values) ? NaN : ksDistance(zScore(values), normalCdf);
}

/** The p-value of the distance D, held within 0.001 … 0.5. NaN for n < 4. */
export function lillieforsPValue(distance: number, n: number, family: LillieforsFamily = "norm"): number {
  if (n < 4) return NaN;
  return pValueFromTable(distance * Math.sqrt(n) + 1 / (6 * Math.sqrt(n)), CRITICAL[family], LEVELS);
}
