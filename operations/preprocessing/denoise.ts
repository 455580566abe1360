import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { intermediate, Series } from "../../core/series.js";
import { pearson } from "../../numerics/correlation.js";
import { type Denoised, denoiseOnce } from "../../numerics/neighbours/denoise.js";
import { mean, proportion, rootMeanSquare, variance } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { autocorrelationOf } from "../shared/autocorrelation.js";
import { positiveInteger, positiveNumber } from "../shared/parameters.js";
import { sevenDigits, unitSeries } from "../shared/rounded.js";
import { zeroOneTest } from "../shared/zero-one.js";

const chaosVerdict = (series: Series): number => zeroOneTest(series, 20, 10_000).K;

const afterPasses: (series: Series, dimension: number, delay: number, passes: number, radius: number) => Denoised =
  intermediate((series, dimension: number, delay: number, passes: number, radius: number) => {
    const unit = unitSeries(series);
    const { values } = passes > 1 ? afterPasses(series, dimension, delay, passes - 1, radius) : unit;
    return denoiseOnce(values, dimension, delay, radius * unit.deviation);
  });

export const denoise = defineOperation({
  name: "PP_SchreiberDenoise",
  description:
    "How much the series changes under simple nonlinear noise reduction, which replaces each delay vector by the mean " +
    "of its neighbours (Schreiber 1993), and whether the 0–1 test for chaos then changes its verdict.",
  keywords: ["preprocessing", "nonlinear"],
  fieldKeywords: { correlation: ["ac1Change"], chaos: ["KDenoised", "KChange"] },
  reference: "direct",
  parameters: z.tuple([z.int().min(1).max(50), positiveInteger, z.int().min(1).max(100), positiveNumber]),
  outputs: {
    rmsCorrection: "root mean square change of the samples",
    fracVarRemoved: "share of the variance that is removed",
    corrOrigDenoised: "correlation of the series with its denoised version",
    ac1Change: "rise of the lag-1 autocorrelation",
    meanNeighbors: "mean number of neighbours of a delay vector in the last pass, itself included",
    fracNoCorrection: "share of the samples whose delay vector had no other neighbour in the last pass",
    KDenoised: "the 0–1 test's K for the denoised series: near 0 if regular, near 1 if chaotic or noisy",
    KChange: "rise of the 0–1 test's K",
  },
  calls: [1, 4].map((passes) => ({ label: `PP_SchreiberDenoise_5_1_${passes}_03`, args: [5, 1, passes, 0.3] })),
  cost: { milliseconds: 2, growth: 1.6 },
  shares: "denoising",
  compute(series, dimension, delay, passes, radius) {
    definedIf(series.length >= 10 * ((dimension - 1) * delay + 1), "the series is too short for the embedding");
    const verdictBefore = chaosVerdict(series);
    const { range, offset } = unitSeries(series);
    const { values, neighbourCounts } = afterPasses(series, dimension, delay, passes, radius);
    const denoised = new Series(values.map((value) => sevenDigits(range * value + offset)));
    const verdictAfter = chaosVerdict(denoised);
    return {
      rmsCorrection: rootMeanSquare(series.values.map((value, t) => value - denoised.values[t])),
      fracVarRemoved: 1 - variance(denoised.values) / variance(series.values),
      corrOrigDenoised: pearson(series.values, denoised.values),
      ac1Change: autocorrelationOf(denoised).at(1) - autocorrelationOf(series).at(1),
      meanNeighbors: mean(neighbourCounts),
      fracNoCorrection: proportion(neighbourCounts, (count) => count === 1),
      KDenoised: verdictAfter,
      KChange: verdictAfter - verdictBefore,
    };
  },
});
