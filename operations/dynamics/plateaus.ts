/** Where curves level off, over length scales and over embedding dimensions. */
import { detrend } from "../../numerics/fit/line.js";
import { argMin, mean, min, range, rootMeanSquare, std, sum, sumOfSquares } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { absolute, shifted, tabulate } from "../../numerics/vectors.js";
import { bestWindow, flattestWindow, straddling, type Window, windowSums } from "./best-window.js";

function normalised(values: Float64Array): Float64Array {
  const span = range(values);
  return shifted(values, min(values)).map((value) => value / span);
}

/** The flattest window about the middle of a curve, with the mean of the curve there. */
export function plateau(curve: Float64Array, reward: number): { level: number; cost: number } {
  definedIf(range(curve) > 0, "a curve is constant");
  const { start, end, cost } = flattestWindow(normalised(curve), straddling(curve.length), reward);
  return { level: mean(curve.subarray(start, end)), cost };
}

export interface Settling {
  /** The dimension, from 1, from which the estimates are steadiest. */
  readonly onset: number;
  readonly cost: number;
  /** The mean of the estimates from the onset. */
  readonly limit: number;
  /** The root mean square residual of a line through the normalised estimates. */
  readonly bend: number;
}

/** How one estimate for each dimension settles. Estimates that are all equal, or hold a NaN, have their onset at 1. */
export function settling(estimates: Float64Array): Settling {
  const scaled = normalised(estimates);
  const costs = tabulate(scaled.length - 1, (start) => std(scaled.subarray(start)) - 0.1 * (scaled.length - start));
  const start = Math.max(0, argMin(costs));
  return {
    onset: start + 1,
    cost: costs[start],
    limit: mean(estimates.subarray(start)),
    bend: rootMeanSquare(detrend(scaled)),
  };
}

/** The window about the middle in which all the curves keep closest to one level. */
export function jointPlateau(curves: readonly Float64Array[]): Window & { level: number; spread: number } {
  const columns = Array.from(curves[0], (_, i) => Float64Array.from(curves, (curve) => curve[i]));
  const means = Float64Array.from(columns, mean);
  const centre = sum(means) / means.length;
  const offsets = windowSums(shifted(means, centre));
  const squares = windowSums(Float64Array.from(columns, (column) => sumOfSquares(column, centre) / curves.length));
  const window = bestWindow(straddling(means.length), 0.002, (start, end) =>
    Math.max(0, squares(start, end) / (end - start) - (offsets(start, end) / (end - start)) ** 2),
  );
  const inside = means.subarray(window.start, window.end);
  return { ...window, level: mean(inside), spread: std(inside) };
}

/** The window about the middle whose steps are smallest beside those before and after it. */
export function quietestWindow(steps: Float64Array): Window {
  const sizes = absolute(steps);
  const largest = Math.max(...sizes);
  const total = windowSums(sizes.map((size) => size / largest));
  const average = (start: number, end: number): number => total(start, end) / (end - start);
  const limits = { ...straddling(steps.length), firstStart: 4, lastEnd: steps.length - 5 };
  return bestWindow(
    limits,
    0,
    (start, end) => average(start, end) - average(0, start + 1) - average(end - 1, steps.length),
  );
}
