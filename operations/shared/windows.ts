/** Cutting a series into windows, and the measures of stationarity that need nothing more. */
import { mean, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";

export type WindowStatistic = (window: Float64Array) => number;

/** Views of the first `count` consecutive segments of ⌊N/count⌋ samples. */
export function segments(values: Float64Array, count: number): Float64Array[] {
  const size = Math.floor(values.length / count);
  return Array.from({ length: count }, (_, i) => values.subarray(i * size, (i + 1) * size));
}

/** The statistic of every window of `size` samples that fits, the windows starting `step` apart. */
export function overWindows(
  values: Float64Array,
  size: number,
  step: number,
  statistic: WindowStatistic,
): Float64Array {
  definedIf(size >= 1, "the windows are empty");
  const results = new Float64Array(Math.max(0, Math.floor((values.length - size) / step) + 1));
  for (let i = 0; i < results.length; i++) results[i] = statistic(values.subarray(i * step, i * step + size));
  return results;
}

/** The statistic of a window of ⌊N/segmentCount⌋ samples that moves its own length in `stepsPerWindow` steps. */
export function slidingStatistic(
  values: Float64Array,
  statistic: WindowStatistic,
  segmentCount: number,
  stepsPerWindow: number,
): Float64Array {
  const size = Math.floor(values.length / segmentCount);
  return overWindows(values, size, Math.max(1, Math.floor(size / stepsPerWindow)), statistic);
}

/** SY_SlidingWindow(·, statistic, 'std', …): the std of a sliding statistic over that of the values. NaN if too few. */
export function slidingSpread(
  values: Float64Array,
  statistic: WindowStatistic,
  segmentCount: number,
  stepsPerWindow: number,
): number {
  if (values.length < segmentCount) return NaN;
  return std(slidingStatistic(values, statistic, segmentCount, stepsPerWindow)) / std(values);
}

/** SY_StatAv(·, 'seg', count): the std of the segments' means over that of the values. NaN if too few. */
export function statAv(values: Float64Array, segmentCount: number): number {
  return std(Float64Array.from(segments(values, segmentCount), mean)) / std(values);
}

/** The means of the whole consecutive blocks of `size` samples. */
export function blockMeans(values: Float64Array, size: number): Float64Array {
  const means = new Float64Array(Math.floor(values.length / size));
  for (let block = 0; block < means.length; block++) {
    let total = 0;
    for (let t = block * size; t < (block + 1) * size; t++) total += values[t];
    means[block] = total / size;
  }
  return means;
}
