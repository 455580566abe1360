import { z } from "zod";
import { defineOperation, type OperationResult, type Outputs } from "../../core/operation.js";
import { LaggedProducts } from "../../numerics/lagged-products.js";
import { erfc } from "../../numerics/special/normal.js";
import { argMax, argMin, max, mean, min, sum, sumOfSquares } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { difference, shifted, squares } from "../../numerics/vectors.js";
import { listOf } from "../shared/parameters.js";

/** Steps that differ this little, relative to the series' squares, are equal but for rounding. */
const ROUNDING = 1e-29;

/** The asymptotic variance of √n·ratio when the size of the steps may vary with time. */
function heteroskedasticVariance(squaredSteps: Float64Array, period: number): number {
  const n = squaredSteps.length;
  const total = sum(squaredSteps);
  const products = new LaggedProducts(squaredSteps);
  let variance = 0;
  for (let lag = 1; lag < period; lag++) {
    variance += (4 * (1 - lag / period) ** 2 * n * products.at(lag)) / (total * total);
  }
  return variance;
}

function testPeriod(values: Float64Array, period: number, isIid: boolean): { ratio: number; pValue: number } {
  definedIf(period < values.length / 2, "the period is half the series or more");
  const n = period * Math.floor((values.length - 1) / period);
  const kept = values.subarray(0, n + 1);
  const drift = (kept[n] - kept[0]) / n;
  const squaredSteps = squares(shifted(difference(kept), drift));
  definedIf(sum(squaredSteps) > ROUNDING * sumOfSquares(kept), "all the increments are equal");
  const longVariance =
    sumOfSquares(difference(kept, period), period * drift) / (period * (n - period + 1) * (1 - period / n));
  const ratio = longVariance / (sum(squaredSteps) / (n - 1));
  const variance = isIid
    ? (2 * (2 * period - 1) * (period - 1)) / (3 * period)
    : heteroskedasticVariance(squaredSteps, period);
  return { ratio, pValue: erfc(Math.abs(ratio - 1) * Math.sqrt(n / variance) * Math.SQRT1_2) };
}

export const varianceRatioTest = defineOperation({
  name: "SY_VarRatioTest",
  description:
    "The variance-ratio test of a random walk (Lo and MacKinlay 1988), for one period or several, each assuming " +
    "identically distributed steps (1) or not (0). The ratio is 1 for a random walk, lower when steps tend to be " +
    "undone, and higher when they persist.",
  keywords: ["varianceRatioTest", "hypothesisTest"],
  reference: "standin",
  parameters: z
    .tuple([listOf(z.int().min(2)), listOf(z.literal([0, 1]))])
    .refine(([periods, flags]) => periods.length === flags.length, "give one IID flag for each period"),
  outputs(periods): Outputs {
    if (periods.length === 1)
      return { ratio: "variance per sample of changes over the period, over that of the steps" };
    return {
      periodmaxpValue: "period of the test with the largest p-value",
      periodminpValue: "period of the test with the smallest p-value",
      IIDperiodmaxpValue: "IID flag of the test with the largest p-value",
      IIDperiodminpValue: "IID flag of the test with the smallest p-value",
      meanratio: "mean variance ratio over the tests",
      maxratio: "largest variance ratio over the tests",
      minratio: "smallest variance ratio over the tests",
    };
  },
  calls: [
    ...[2, 4].flatMap((period) =>
      [0, 1].map((flag) => ({ label: `SY_VarRatioTest_${period}_${flag}`, args: [period, flag] })),
    ),
    {
      label: "SY_VarRatioTest_24682468_00001111",
      args: [
        [2, 4, 6, 8, 2, 4, 6, 8],
        [0, 0, 0, 0, 1, 1, 1, 1],
      ],
    },
  ],
  compute({ values }, periods, iidFlags): OperationResult {
    const tests = periods.map((period, i) => testPeriod(values, period, iidFlags[i] === 1));
    if (tests.length === 1) return { ratio: tests[0].ratio };
    const ratios = Float64Array.from(tests, (test) => test.ratio);
    const pValues = Float64Array.from(tests, (test) => test.pValue);
    return {
      periodmaxpValue: periods[argMax(pValues)] ?? NaN,
      periodminpValue: periods[argMin(pValues)] ?? NaN,
      IIDperiodmaxpValue: iidFlags[argMax(pValues)] ?? NaN,
      IIDperiodminpValue: iidFlags[argMin(pValues)] ?? NaN,
      meanratio: mean(ratios),
      maxratio: max(ratios),
      minratio: min(ratios),
    };
  },
});
