import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { fitLine } from "../../numerics/fit/line.js";
import { blockVariances } from "../../numerics/fluctuation.js";
import { argMax, argMin, max, mean, min, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { cumulativeSum, tabulate } from "../../numerics/vectors.js";
import { empty } from "../shared/parameters.js";
import { logFluctuationCurves, orderRange, ordersIn } from "./multifractal.js";

const SMALLEST_SCALE = 10;
const SCALE_COUNT = 20;
const RANGE_COUNT = 11;

/** For each range of scales, from its lower end to five times that, the Hurst exponent of each order. */
function exponentsByRange(scales: Float64Array, curves: Float64Array[], lowerEnds: Float64Array): Float64Array[] {
  const logScales = scales.map(Math.log);
  return Array.from(lowerEnds, (lowerEnd) => {
    const first = scales.findIndex((scale) => scale >= lowerEnd);
    const end = scales.filter((scale) => scale <= 5 * lowerEnd).length;
    return tabulate(
      curves.length,
      (q) => fitLine(logScales.subarray(first, end), curves[q].subarray(first, end)).slope,
    );
  });
}

export const hurstSurface = defineOperation({
  name: "SC_MMA",
  description:
    "Multiscale multifractal analysis (Gierałtowski, Żebrowski and Baranowski 2012): the Hurst exponent as a surface " +
    "over the order q of the fluctuations and 11 ranges of time scales, with quadratic detrending. Order 0 is taken " +
    "as 0.0001. Where the series has flat or straight stretches, negative orders reflect only rounding, or are NaN.",
  keywords: ["scaling", "fractal"],
  reference: "direct",
  parameters: z.tuple([z.literal([0, false]), empty, orderRange]),
  outputs: {
    meanHurstExponent: "mean of the Hurst surface",
    stdHurstExponent: "standard deviation of the Hurst surface",
    minHurstExponent: "lowest point of the Hurst surface",
    maxHurstExponent: "highest point of the Hurst surface",
    scaleHurstStd: "standard deviation across scales of the mean exponent over orders",
    scaleHurstTrend: "slope against scale of the mean exponent over orders",
    qHurstStd: "standard deviation across orders of the mean exponent over scales",
    qHurstTrend: "slope against order of the mean exponent over scales",
    maxHurstQ: "order at the highest point of the surface",
    maxHurstScale: "scale at the highest point of the surface",
    minHurstQ: "order at the lowest point of the surface",
    minHurstScale: "scale at the lowest point of the surface",
    stdStdHurstQ: "standard deviation across orders of the exponent's spread over scales",
    stdStdHurstScale: "standard deviation across scales of the exponent's spread over orders",
  },
  calls: [{ label: "SC_MMA_0__n5_5", args: [0, [], [-5, 5]] }],
  compute({ values, length }, _overlap, _scales, orderLimits) {
    definedIf(length >= 100, "the series is shorter than the largest scale");
    const profile = cumulativeSum(values);
    const largest = 5 * Math.round(Math.max(100, Math.round(length / 40)) / 5);
    const scales = tabulate(SCALE_COUNT, (i) =>
      Math.round(SMALLEST_SCALE + (i * (largest - SMALLEST_SCALE)) / (SCALE_COUNT - 1)),
    );
    const lowerEnds = tabulate(
      RANGE_COUNT,
      (j) => SMALLEST_SCALE + (j * (largest / 5 - SMALLEST_SCALE)) / (RANGE_COUNT - 1),
    );
    const centres = lowerEnds.map((lowerEnd) => 3 * lowerEnd);
    const orders = ordersIn(orderLimits).map((q) => (q === 0 ? 0.0001 : q));
    const variances = blockVariances(profile, scales, 2);
    const byRange = exponentsByRange(scales, logFluctuationCurves(variances, orders), lowerEnds);
    const byOrder = Array.from(orders, (_, q) => tabulate(RANGE_COUNT, (j) => byRange[j][q]));
    const surface = Float64Array.from(byRange.flatMap((exponents) => [...exponents]));
    const [highest, lowest] = [argMax(surface), argMin(surface)];
    definedIf(highest >= 0, "the series does not fluctuate");
    const meanByRange = Float64Array.from(byRange, mean);
    const meanByOrder = Float64Array.from(byOrder, mean);
    return {
      meanHurstExponent: mean(surface),
      stdHurstExponent: std(surface),
      minHurstExponent: min(surface),
      maxHurstExponent: max(surface),
      scaleHurstStd: std(meanByRange),
      scaleHurstTrend: fitLine(centres, meanByRange).slope,
      qHurstStd: std(meanByOrder),
      qHurstTrend: fitLine(orders, meanByOrder).slope,
      maxHurstQ: orders[highest % orders.length],
      maxHurstScale: centres[Math.floor(highest / orders.length)],
      minHurstQ: orders[lowest % orders.length],
      minHurstScale: centres[Math.floor(lowest / orders.length)],
      stdStdHurstQ: std(Float64Array.from(byOrder, std)),
      stdStdHurstScale: std(Float64Array.from(byRange, std)),
    };
  },
});
