/** Descriptions of the distribution of a series' values, shared by the operations that compare or transform it. */
import { z } from "zod";
import { intermediate, Series } from "../../core/series.js";
import { fitLaw, LAW_FAMILIES, type LawFamily } from "../../numerics/fit/laws.js";
import { densityOnDefaultGrid, kernelSampleOfSorted } from "../../numerics/kernel-density.js";
import { quantileOfSorted } from "../../numerics/order.js";
import { isConstant, max, mean, min, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { sortedValues } from "./sorted.js";

export const lawFamily = z.enum(LAW_FAMILIES);
export const binCount = z.int().min(1).max(10000);

export const smoothedSample = intermediate((series) => kernelSampleOfSorted(sortedValues(series)));

/** The kernel density on its default grid. */
export const defaultDensity = intermediate((series) => densityOnDefaultGrid(smoothedSample(series)));

/** Undefined for a constant series, or one with values outside the family's support. */
export const fittedLaw = intermediate((series, family: LawFamily) => {
  definedIf(!isConstant(series.values), "the series is constant");
  return fitLaw(series.values, family);
});

/** The series mapped into (0, 1], from 0.01 std below its minimum, over its range plus `padding` stds. */
export const inUnitInterval = intermediate((series, padding: number) => {
  const low = min(series.values);
  const spread = std(series.values);
  const span = max(series.values) - low + padding * spread;
  definedIf(!isConstant(series.values) && span > 0 && span < Infinity, "the series has no finite range");
  return new Series(series.values.map((value) => (value - low + 0.01 * spread) / span));
});

/**
 * DN_OutlierTest: the mean of the values strictly between the `percent` and 100 − `percent` percentiles, and their
 * std over that of all the values. NaN if there are none.
 */
export function withoutOutliers(series: Series, percent: number): { mean: number; std: number } {
  const { values } = series;
  const low = quantileOfSorted(sortedValues(series), percent / 100);
  const high = quantileOfSorted(sortedValues(series), (100 - percent) / 100);
  const kept = new Float64Array(values.length);
  let count = 0;
  for (let t = 0; t < values.length; t++) if (values[t] > low && values[t] < high) kept[count++] = values[t];
  const middle = kept.subarray(0, count);
  return { mean: mean(middle), std: std(middle) / std(values) };
}

export const LAW_NAMES: Readonly<Record<LawFamily, string>> = {
  norm: "normal",
  ev: "smallest-extreme-value",
  uni: "uniform",
  beta: "beta",
  rayleigh: "Rayleigh",
  exp: "exponential",
  gamma: "gamma",
  logn: "log-normal",
  wbl: "Weibull",
};
