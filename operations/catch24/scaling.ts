import { fitLine, lineResiduals } from "../../numerics/fit/line.js";
import { logSpacedScales, pooledFluctuations } from "../../numerics/fluctuation.js";
import { argMin, sumOfSquares } from "../../numerics/summaries.js";
import { cumulativeSum, everyNth, tabulate } from "../../numerics/vectors.js";
import { defineShapeFeature } from "./define.js";

const FEWEST_SCALES = 6;

/** Where two lines fit log fluctuation against log scale best, as a share of the scales. */
function scalingBreak(length: number, fluctuationsAt: (scales: Float64Array) => Float64Array): number {
  const scales = logSpacedScales(5, Math.floor(length / 2), 50);
  const n = scales.length;
  if (n < 2 * FEWEST_SCALES) return 0;
  const x = scales.map(Math.log);
  const y = fluctuationsAt(scales).map(Math.log);
  if (y.includes(-Infinity)) return 1 / n;
  const misfit = (start: number, end: number): number => {
    const [xs, ys] = [x.subarray(start, end), y.subarray(start, end)];
    return Math.sqrt(sumOfSquares(lineResiduals(xs, ys, fitLine(xs, ys))));
  };
  const costs = tabulate(
    n - 2 * FEWEST_SCALES + 1,
    (i) => misfit(0, i + FEWEST_SCALES) + misfit(i + FEWEST_SCALES - 1, n),
  );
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
