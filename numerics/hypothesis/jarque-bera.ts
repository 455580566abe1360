import { kurtosis, skewness } from "../summaries.js";
import { pValueFromTable } from "./critical-values.js";

const LEVELS = [0.5, 0.35, 0.25, 0.2, 0.15, 0.1, 0.05, 0.025, 0.01, 0.005, 0.0025, 0.001];

/** For each sample size, the simulated values of J that a normal sample exceeds with those probabilities. */
const CRITICAL: readonly (readonly [size: number, values: readonly number[]])[] = [
  [5, [0.5286, 0.6197, 0.6875, 0.7301, 0.7944, 0.9438, 1.216, 1.432, 1.626, 1.719, 1.779, 1.828]],
  [10, [0.6943, 0.8692, 1.02, 1.123, 1.281, 1.621, 2.519, 3.742, 5.688, 7.272, 8.908, 10.89]],
  [15, [0.792, 1.027, 1.234, 1.377, 1.597, 2.058, 3.304, 5.094, 8.256, 11.31, 14.68, 19.74]],
  [20, [0.8575, 1.138, 1.388, 1.563, 1.824, 2.356, 3.823, 5.953, 9.858, 13.6, 18.06, 24.85]],
  [30, [0.9469, 1.292, 1.603, 1.821, 2.141, 2.744, 4.417, 6.841, 11.38, 16.08, 21.84, 30.81]],
  [50, [1.047, 1.471, 1.862, 2.131, 2.515, 3.188, 4.973, 7.58, 12.47, 17.56, 23.71, 33.45]],
  [75, [1.114, 1.595, 2.042, 2.349, 2.776, 3.492, 5.284, 7.92, 12.65, 17.43, 23.34, 33.48]],
  [100, [1.155, 1.674, 2.158, 2.488, 2.941, 3.677, 5.447, 7.98, 12.44, 16.93, 22.66, 31.9]],
  [150, [1.21, 1.771, 2.295, 2.653, 3.137, 3.897, 5.588, 7.994, 12.18, 16.29, 21.07, 29.23]],
  [200, [1.237, 1.828, 2.382, 2.756, 3.262, 4.031, 5.683, 7.945, 11.91, 15.57, 20.08, 27.37]],
  [300, [1.275, 1.898, 2.485, 2.884, 3.409, 4.193, 5.77, 7.82, 11.35, 14.62, 18.64, 24.53]],
  [500, [1.311, 1.961, 2.576, 2.989, 3.531, 4.332, 5.848, 7.683, 10.76, 13.52, 16.74, 21.76]],
  [1000, [1.344, 2.02, 2.658, 3.086, 3.643, 4.445, 5.924, 7.573, 10.12, 12.36, 14.92, 18.77]],
  [2000, [1.362, 2.054, 2.71, 3.148, 3.717, 4.518, 5.946, 7.465, 9.662, 11.56, 13.52, 16.57]],
  [Infinity, LEVELS.map((level) => -2 * Math.log(level))],
];

/** The p-value of the Jarque–Bera test of normality, held within 0.001 … 0.5. NaN for a constant input. */
export function jarqueBeraTest(values: Float64Array): number {
  const n = values.length;
  const statistic = n * (skewness(values) ** 2 / 6 + (kurtosis(values) - 3) ** 2 / 24);
  return pValueFromTable(statistic, criticalValues(n), LEVELS);
}

/** The table's row for n, linear in 1/n. */
function criticalValues(n: number): readonly number[] {
  const next = CRITICAL.findIndex(([size]) => size > n);
  if (next === 0) return CRITICAL[0][1];
  const [smaller, from] = CRITICAL[next - 1];
  const [larger, to] = CRITICAL[next];
  const share = (1 / smaller - 1 / n) / (1 / smaller - 1 / larger);
  return from.map((value, i) => value + share * (to[i] - value));
}
