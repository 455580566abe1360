import { defineOperation } from "../../core/operation.js";
import { detrend, fitTrend } from "../../numerics/fit/line.js";
import { isConstant, mean, std } from "../../numerics/summaries.js";
import { cumulativeSum } from "../../numerics/vectors.js";

export const trend = defineOperation({
  name: "SY_Trend",
  description: "The least-squares linear trend of the series, and the shape of its cumulative sum.",
  keywords: ["stationarity", "trend"],
  reference: "direct",
  outputs: {
    stdRatio: "standard deviation after linear detrending over that before",
    gradient: "slope of the linear trend, per sample",
    intercept: "value of the linear trend at time 0",
    meanYC: "mean of the cumulative sum",
    stdYC: "standard deviation of the cumulative sum",
    gradientYC: "slope of the cumulative sum's linear trend",
    interceptYC: "value at time 0 of the cumulative sum's linear trend",
    meanYC12: "mean of the first half of the cumulative sum",
    meanYC22: "mean of the second half of the cumulative sum",
  },
  calls: [{ label: "SY_Trend" }],
  compute({ values, length }) {
    const line = fitTrend(values);
    const totals = cumulativeSum(values);
    const totalsLine = fitTrend(totals);
    return {
      stdRatio: isConstant(values) ? NaN : std(detrend(values)) / std(values),
      gradient: line.slope,
      intercept: line.intercept,
      meanYC: mean(totals),
      stdYC: std(totals),
      gradientYC: totalsLine.slope,
      interceptYC: totalsLine.intercept,
      meanYC12: mean(totals.subarray(0, length >> 1)),
      meanYC22: mean(totals.subarray(length >> 1)),
    };
  },
});
