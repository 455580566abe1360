/** Estimates of the differential entropy of a distribution, in nats. */
import { autoHistogram, type BinRule } from "../../numerics/histogram.js";
import { densityOnGrid, kernelSampleOfSorted } from "../../numerics/kernel-density.js";
import { quantileOfSorted } from "../../numerics/order.js";
import { entropy, sum } from "../../numerics/summaries.js";

const GRID_POINTS = 200;

/** From the auto-edged histogram, with Miller and Madow's correction. */
export function histogramEntropy(values: Float64Array, bins: number | BinRule): number {
  const { counts, edges } = autoHistogram(values, bins);
  let nats = 0;
  let occupied = 0;
  for (let bin = 0; bin < counts.length; bin++) {
    if (counts[bin] === 0) continue;
    const share = counts[bin] / values.length;
    nats -= share * Math.log(share / (edges[bin + 1] - edges[bin]));
    occupied++;
  }
  return nats + (occupied - 1) / (2 * values.length);
}

/** From the kernel density, on a grid a tenth wider on each side than the central 99.8% of the values. */
export function kernelEntropy(ascending: Float64Array): number {
  const low = quantileOfSorted(ascending, 0.001);
  const high = quantileOfSorted(ascending, 0.999);
  if (!(high > low)) return NaN;
  const margin = 0.1 * (high - low);
  const { density, spacing } = densityOnGrid(kernelSampleOfSorted(ascending), low - margin, high + margin, GRID_POINTS);
  return entropy(density, sum(density)) + Math.log(spacing);
}
