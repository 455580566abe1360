import { z } from "zod";
import { written } from "../../core/call-format.js";
import { defineOperation } from "../../core/operation.js";
import { normalCdf } from "../../numerics/special/normal.js";
import { argMax, argMin, isConstant, mean, min, sumOfSquares } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";
import { lagCounts, longRunVariances } from "./long-run-variance.js";

/** MacKinnon's (1994) approximation for a regression without constant or trend. */
function pValue(statistic: number): number {
  const held = Math.max(statistic, -19.04);
  const score =
    held <= -1.04
      ? 0.6344 + held * (1.2378 + held * 0.032496)
      : 0.4797 + held * (0.93557 + held * (-0.06999 + held * 0.033066));
  return Math.min(0.999, Math.max(0.001, normalCdf(score)));
}

export const phillipsPerronTest = defineOperation({
  name: "SY_PPtest",
  description:
    "The Phillips–Perron (1988) t-test for a unit root, without constant or trend, over several lag counts. A very " +
    "negative statistic says that the series reverts to zero. P-values, held between 0.001 and 0.999, come from " +
    "MacKinnon's approximation, where MATLAB's hctsa interpolates a simulated table.",
  keywords: ["unitRoot", "hypothesisTest"],
  fieldKeywords: { pvalue: /pValue/ },
  reference: "own",
  fieldReferences: { standin: ["meanstat", "minBIC"] },
  parameters: z.tuple([lagCounts, z.literal("ar").default("ar"), z.literal("t1").default("t1")]),
  outputs: {
    minpValue: "smallest p-value over the lag counts",
    meanpValue: "mean p-value over the lag counts",
    lagmaxp: "first lag count with the largest p-value",
    lagminp: "first lag count with the smallest p-value",
    meanstat: "mean test statistic over the lag counts",
    minBIC: "Bayesian information criterion of the regression, per sample",
  },
  calls: [{ label: "SY_PPtest_0_5_ar_t1", args: [written("0:5"), "ar", "t1"] }],
  compute({ values, length }, lags) {
    const n = length - 1;
    definedIf(n > Math.max(1, ...lags) && !isConstant(values), "the series is constant or too short");
    const squares = sumOfSquares(values.subarray(0, n));
    let products = 0;
    for (let t = 0; t < n; t++) products += values[t] * values[t + 1];
    const slope = products / squares;
    const residuals = tabulate(n, (t) => values[t + 1] - slope * values[t]);
    const sse = sumOfSquares(residuals);
    definedIf(sse > 0, "the regression is exact");
    const spread = Math.sqrt(sse / (n - 1));
    const slopeError = spread / Math.sqrt(squares);
    const shortRun = sse / n;
    const statistics = longRunVariances(residuals, lags).map(
      (longRun) =>
        (Math.sqrt(shortRun / longRun) * (slope - 1)) / slopeError -
        ((longRun - shortRun) * n * slopeError) / (2 * Math.sqrt(longRun) * spread),
    );
    const pValues = statistics.map(pValue);
    return {
      minpValue: min(pValues),
      meanpValue: mean(pValues),
      lagmaxp: lags[argMax(pValues)] ?? NaN,
      lagminp: lags[argMin(pValues)] ?? NaN,
      meanstat: mean(statistics),
      minBIC: (Math.log(n) + n * Math.log(2 * Math.PI * spread * spread) + n - 1) / length,
    };
  },
});
