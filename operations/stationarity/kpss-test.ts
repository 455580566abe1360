import { z } from "zod";
import { written } from "../../core/call-format.js";
import { defineOperation, type OperationResult, type Outputs } from "../../core/operation.js";
import { detrend } from "../../numerics/fit/line.js";
import { max, min, rootMeanSquare, sumOfSquares } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { cumulativeSum } from "../../numerics/vectors.js";
import { lagCounts, longRunVariances } from "./long-run-variance.js";

const CRITICAL_VALUES = [0.119, 0.146, 0.176, 0.216];
const LEVELS = [0.1, 0.05, 0.025, 0.01];
/** Residuals this much smaller than the series are what rounding leaves of a straight line. */
const ROUNDING = 1e-13;

function pValue(statistic: number): number {
  const above = CRITICAL_VALUES.findIndex((critical) => statistic < critical);
  if (above <= 0) return LEVELS[above === 0 ? 0 : LEVELS.length - 1];
  const share = (statistic - CRITICAL_VALUES[above - 1]) / (CRITICAL_VALUES[above] - CRITICAL_VALUES[above - 1]);
  return LEVELS[above - 1] + share * (LEVELS[above] - LEVELS[above - 1]);
}

export const kpssTest = defineOperation({
  name: "SY_KPSStest",
  description:
    "The KPSS test (Kwiatkowski, Phillips, Schmidt and Shin 1992) of stationarity about a linear trend, with one lag " +
    "count or several for the long-run variance. A large statistic points to a unit root. The p-value is " +
    "interpolated in the published table, and held between 0.01 and 0.1.",
  keywords: ["stationarity", "hypothesisTest"],
  fieldKeywords: { pvalue: /pValue/ },
  reference: "standin",
  parameters: z.tuple([lagCounts]),
  outputs(lags): Outputs {
    if (lags.length === 1) return { stat: "the KPSS statistic", pValue: "p-value of trend stationarity" };
    return {
      maxpValue: "largest p-value over the lag counts",
      minpValue: "smallest p-value over the lag counts",
      maxstat: "largest statistic over the lag counts",
      minstat: "smallest statistic over the lag counts",
      lagmaxstat: "lag count with the largest statistic",
      lagminstat: "lag count with the smallest statistic",
    };
  },
  calls: [
    { label: "SY_KPSStest_0", args: [0] },
    { label: "SY_KPSStest_0_10", args: [written("0:10")] },
  ],
  compute({ values, length }, lags): OperationResult {
    definedIf(length > Math.max(...lags), "the series is no longer than the largest lag");
    const residuals = detrend(values);
    definedIf(rootMeanSquare(residuals) > ROUNDING * rootMeanSquare(values), "the series is a straight line");
    const wandering = sumOfSquares(cumulativeSum(residuals)) / (length * length);
    const statistics = longRunVariances(residuals, lags).map((variance) => wandering / variance);
    if (lags.length === 1) return { stat: statistics[0], pValue: pValue(statistics[0]) };
    const onlyLagWith = (statistic: number): number =>
      statistics.indexOf(statistic) === statistics.lastIndexOf(statistic) ? lags[statistics.indexOf(statistic)] : NaN;
    const maxstat = max(statistics);
    const minstat = min(statistics);
    return {
      maxpValue: pValue(minstat),
      minpValue: pValue(maxstat),
      maxstat,
      minstat,
      lagmaxstat: onlyLagWith(maxstat),
      lagminstat: onlyLagWith(minstat),
    };
  },
});
