/** Gaussian kernel density estimates with the normal-reference bandwidth. NaNs among the values are skipped. */

import { gaussianSumOnGrid } from "./gaussian-sum.js";
import { medianOfSorted, sorted } from "./order.js";
import { pow } from "./powers.js";
import { entropy } from "./summaries.js";
import { evenGrid, withoutNaN } from "./vectors.js";

const DEFAULT_POINTS = 100;

/** A density at evenly spaced points. All NaN if the sample is empty or holds an infinity. */
export interface Density {
  readonly grid: Float64Array;
  readonly density: Float64Array;
  readonly spacing: number;
}

/** A sample that is ready to be smoothed on any number of grids. */
export interface KernelSample {
  readonly ascending: Float64Array;
  readonly bandwidth: number;
}

/** The density on the default grid: 100 points from 3 bandwidths below the smallest value to 3 above the largest. */
export function kernelDensity(values: Float64Array): Density {
  return densityOnDefaultGrid(kernelSample(values));
}

export function kernelSample(values: Float64Array): KernelSample {
  return kernelSampleOfSorted(sorted(withoutNaN(values)));
}

/** The bandwidth is s·(4/(3n))^⅕: s is the median absolute deviation over 0.6745, or else the range; 1 if constant. */
export function kernelSampleOfSorted(ascending: Float64Array): KernelSample {
  const n = ascending.length;
  const span = ascending[n - 1] - ascending[0];
  if (!Number.isFinite(span)) return { ascending, bandwidth: NaN };
  const spread = medianDeviationOfSorted(ascending) / 0.6745 || span;
  return { ascending, bandwidth: spread > 0 ? spread * pow(4 / (3 * n), 0.2) : 1 };
}

export function densityOnDefaultGrid(sample: KernelSample): Density {
  const { ascending, bandwidth } = sample;
  const high = ascending[ascending.length - 1] + 3 * bandwidth;
  return densityOnGrid(sample, ascending[0] - 3 * bandwidth, high, DEFAULT_POINTS);
}

/** The density at `count` evenly spaced points from `low` to `high`. */
export function densityOnGrid(sample: KernelSample, low: number, high: number, count: number): Density {
  const { ascending, bandwidth } = sample;
  const grid = evenGrid(low, high, count);
  const spacing = (high - low) / (count - 1);
  if (!Number.isFinite(bandwidth + spacing)) return { grid, density: new Float64Array(count).fill(NaN), spacing: NaN };
  const density = gaussianSumOnGrid(ascending, bandwidth, grid);
  const mass = ascending.length * bandwidth * Math.sqrt(2 * Math.PI);
  for (let j = 0; j < count; j++) density[j] /= mass;
  return { grid, density, spacing };
}

/** −Δ·Σ f·ln f over the positive values of the density. */
export function densityEntropy({ density, spacing }: Density): number {
  return spacing * entropy(density);
}

/** The deviations grow in both directions from the median, so merging the two halves lists them in order. */
function medianDeviationOfSorted(ascending: Float64Array): number {
  const n = ascending.length;
  const centre = medianOfSorted(ascending);
  let below = (n >> 1) - 1;
  let above = n >> 1;
  let previous = 0;
  let current = 0;
  for (let rank = 0; rank <= n >> 1; rank++) {
    previous = current;
    const goesDown = above === n || (below >= 0 && centre - ascending[below] < ascending[above] - centre);
    current = goesDown ? centre - ascending[below--] : ascending[above++] - centre;
  }
  return n % 2 === 1 ? current : (previous + current) / 2;
}
