/** Whether a sequence keeps a constant mean, judged from its cumulative sum. */
import { kendall } from "../../numerics/correlation.js";
import { fitTrend, lineResiduals } from "../../numerics/fit/line.js";
import { fitRobustLine } from "../../numerics/fit/robust-line.js";
import { argMax, mean, std } from "../../numerics/summaries.js";
import { definedIf, whenDefined } from "../../numerics/undefined.js";
import { absolute, cumulativeSum, sequence, tabulate } from "../../numerics/vectors.js";

export const CUMULATIVE_SUM_MEANINGS = {
  meanYC: "mean of the cumulative sum",
  gradient: "slope of the cumulative sum's least-squares line",
  intercept: "value at time 0 of the cumulative sum's least-squares line",
  meanYC12: "mean of the first half of the cumulative sum",
  meanYC22: "mean of the second half of the cumulative sum",
  maxBridge: "largest departure of the cumulative sum from its chord, over std·√n",
  posMaxBridge: "relative time of the largest departure from the chord",
  stdBridge: "standard deviation of the departures from the chord",
  gradientDiffSE: "least-squares minus robust slope of the cumulative sum, in standard errors",
  residStdRatio: "spread of the cumulative sum about its least-squares line over that about its robust line",
  varRatioTrend: "Kendall's tau between time and the squared departure from the chord relative to a Brownian bridge's",
};

export const CUMULATIVE_SUM_STANDINS = ["gradientDiffSE", "residStdRatio", "varRatioTrend"];

function bridgeVarianceTrend(bridge: Float64Array, spread: number): number {
  const n = bridge.length;
  if (spread === 0 || n <= 21) return NaN;
  const logRatios = tabulate(n - 1, (i) => {
    const expected = (spread * spread * (i + 1) * (n - i - 1)) / n;
    return Math.log((bridge[i] * bridge[i]) / expected + Number.EPSILON);
  });
  return kendall(sequence(1, n - 1), logRatios).coefficient;
}

export function cumulativeSumStatistics(values: Float64Array): Record<keyof typeof CUMULATIVE_SUM_MEANINGS, number> {
  const n = values.length;
  definedIf(n >= 20, "there are fewer than 20 values");
  const times = sequence(1, n);
  const totals = cumulativeSum(values);
  const bridge = tabulate(n, (i) => totals[i] - ((i + 1) / n) * totals[n - 1]);
  const widest = argMax(absolute(bridge));
  const spread = std(values);
  const line = fitTrend(totals);
  const robust = whenDefined(() => fitRobustLine(times, totals), undefined);
  const robustSpread = robust ? std(robust.residuals) : NaN;
  return {
    meanYC: mean(totals),
    gradient: line.slope,
    intercept: line.intercept,
    meanYC12: mean(totals.subarray(0, n >> 1)),
    meanYC22: mean(totals.subarray(n >> 1)),
    maxBridge: spread > 0 ? Math.abs(bridge[widest]) / (spread * Math.sqrt(n)) : NaN,
    posMaxBridge: (widest + 1) / n,
    stdBridge: std(bridge),
    gradientDiffSE: robust && robust.slopeError > 0 ? (line.slope - robust.slope) / robust.slopeError : NaN,
    residStdRatio: robustSpread > 0 ? std(lineResiduals(times, totals, line)) / robustSpread : NaN,
    varRatioTrend: bridgeVarianceTrend(bridge, spread),
  };
}
