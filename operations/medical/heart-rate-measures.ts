/** What the heart-rate-variability operations share. */
import { increments, type Series } from "../../core/series.js";
import { autoHistogram, type BinRule } from "../../numerics/histogram.js";
import { max, variance } from "../../numerics/summaries.js";

/** The number of values over the count of the fullest bin. */
export function triangularIndex({ values, length }: Series, bins: number | BinRule): number {
  return length / max(autoHistogram(values, bins).counts);
}

/** The spread of the Poincaré plot across and along its diagonal, times 1000: seconds become milliseconds. */
export function poincareAxes(series: Series): { SD1: number; SD2: number } {
  const across = variance(increments(series).values) / 2;
  return { SD1: 1000 * Math.sqrt(across), SD2: 1000 * Math.sqrt(2 * variance(series.values) - across) };
}

/** The share of the steps whose size, times `scale`, exceeds the threshold. */
export function shareOfLargeSteps(series: Series, scale: number, threshold: number): number {
  const steps = increments(series).values;
  let count = 0;
  for (let t = 0; t < steps.length; t++) count += +(scale * Math.abs(steps[t]) > threshold);
  return count / steps.length;
}
