import { logSpacedScales, pooledFluctuations } from "../../numerics/fluctuation.js";
import { argMin } from "../../numerics/summaries.js";
import { cumulativeSum, everyNth, tabulate } from "../../numerics/vectors.js";
import { defineShapeFeature } from "./define.js";

const FEWEST_SCALES = 6;

/** Entry i is the norm of the residuals about the least-squares line through the points 0 … i. */
function leadingMisfits(x: Float64Array, y: Float64Array): Float64Array {
  const misfits = new Float64Array(x.length);
  let [xMean, yMean, xSquares, products, squaredMisfit] = [x[0], y[0], 0, 0, 0];
  for (let i = 1; i < x.length; i++) {
    const dx = x[i] - xMean;
    const dy = y[i] - yMean;
    // Each point adds its scaled error under the line so far, so nothing cancels when the fit is close.
    if (i > 1) squaredMisfit += (dy - (dx * products) / xSquares) ** 2 / (1 + 1 / i + (dx * dx) / xSquares);
    misfits[i] = Math.sqrt(squaredMisfit);
    xSquares += (dx * dx * i) / (i + 1);
    products += (dx * dy * i) / (i + 1);
    xMean += dx / (i + 1);
    yMean += dy / (i + 1);
  }
  return misfits;
}

/** Where two lines fit log fluctuation against log scale best, as a share of the scales. */
function scalingBreak(length: number, fluctuationsAt: (scales: Float64Array) => Float64Array): number {
  const scales = logSpacedScales(5, Math.floor(length / 2), 50);
  const n = scales.length;
  if (n < 2 * FEWEST_SCALES) return 0;
  const x = scales.map(Math.log);
  const y = fluctuationsAt(scales).map(Math.log);
  if (y.includes(-Infinity)) return 1 / n;
  const below = leadingMisfits(x, y);
  const above = leadingMisfits(x.toReversed(), y.toReversed()).reverse();
  const costs = tabulate(n - 2 * FEWEST_SCALES + 1, (i) => below[i + FEWEST_SCALES - 1] + above[i + FEWEST_SCALES - 1]);
  return (argMin(costs) + FEWEST_SCALES) / n;
}

export const rangeScaling = defineShapeFeature({
  feature: "rs_range",
  name: "SC_FluctAnal_2_rsrangefit_50_1_logi_prop_r1",
  keywords: ["scaling"],
  meaning: "share of the scales below the bend in the curve of detrended range against scale",
  description: "Where the scaling of the running sum's range, within linearly detrended windows, changes slope.",
  compute({ values, length }) {
    const profile = cumulativeSum(values);
    return scalingBreak(length, (scales) => pooledFluctuations(profile, scales, 1).ranges);
  },
});

export const detrendedScaling = defineShapeFeature({
  feature: "dfa",
  name: "SC_FluctAnal_2_dfa_50_1_2_logi_prop_r1",
  keywords: ["scaling"],
  meaning: "share of the scales below the bend in the curve of detrended fluctuation against scale",
  description: "Where the scaling of a detrended fluctuation analysis, on every second sample, changes slope.",
  compute({ values, length }) {
    const profile = cumulativeSum(everyNth(values, 2).subarray(0, length >> 1));
    return scalingBreak(length, (scales) => pooledFluctuations(profile, scales, 1).residuals);
  },
});
