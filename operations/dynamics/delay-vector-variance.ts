import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { signChanges } from "../../numerics/crossings.js";
import { fitLine } from "../../numerics/fit/line.js";
import { RandomStream } from "../../numerics/random.js";
import { normalCdf } from "../../numerics/special/normal.js";
import { isConstant, mean, rootMeanSquare, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { difference, evenGrid, tabulate } from "../../numerics/vectors.js";
import { fixedDimension } from "../shared/embedding.js";
import { defaultSeed, positiveInteger, positiveNumber } from "../shared/parameters.js";
import { summaries, summaryMeanings } from "../shared/summary-fields.js";
import { iteratedSurrogates } from "../shared/surrogates.js";
import { targetVariances } from "./target-variances.js";

const SUMMARIES = ["max", "min", "mean"] as const;

function curveFields(allLevels: Float64Array, wholeCurve: Float64Array): Record<string, number> {
  const [levels, curve] = [allLevels, wholeCurve].map((list) => list.filter((_, i) => !Number.isNaN(wholeCurve[i])));
  const steps = difference(curve);
  return {
    trend: fitLine(levels, curve).slope,
    ...summaries(SUMMARIES, "*", curve),
    meanDiff: mean(steps),
    stdDiff: std(steps),
    trendDiff: fitLine(levels.subarray(0, -1), steps).slope,
  };
}

function surrogateFields(
  allLevels: Float64Array,
  curve: Float64Array,
  surrogates: readonly Float64Array[],
): Record<string, number> {
  const columns = Array.from(curve, (_, i) => Float64Array.from(surrogates, (surrogate) => surrogate[i]));
  const allMeans = Float64Array.from(columns, mean);
  const allGaps = curve.map((value, i) => value - allMeans[i]);
  const [levels, means, spreads, gaps] = [allLevels, allMeans, Float64Array.from(columns, std), allGaps].map((list) =>
    list.filter((_, i) => !Number.isNaN(allGaps[i])),
  );
  return {
    rmsDiffSurr: rootMeanSquare(gaps),
    meanDiffSurr: mean(gaps),
    numZeroCrossings: signChanges(gaps).length,
    trendSurr: fitLine(levels, means).slope,
    meanNormCDF: mean(
      tabulate(gaps.length, (i) => (spreads[i] > 0 ? normalCdf(gaps[i] / spreads[i]) : +(gaps[i] >= 0))),
    ),
  };
}

export const delayVectorVariance = defineOperation({
  name: "NL_DVV",
  description:
    "Delay vector variance (Gautama, Mandic and Van Hulle 2004): the variance of what follows similar pasts, as the " +
    "similarity is loosened. A curve below that of linear surrogates points to nonlinear determinism. The surrogates " +
    "follow the published iteration; hctsa's hang on rounding.",
  keywords: ["delayVectorVariance"],
  reference: "standin",
  fieldReferences: { own: /Surr|numZeroCrossings|meanNormCDF/ },
  parameters: z.tuple([
    fixedDimension,
    positiveInteger,
    positiveNumber,
    z.int().min(2).max(1000),
    positiveInteger.max(100),
    defaultSeed.optional(),
  ]),
  outputs: {
    trend: "slope of the target variance on the standardised radius",
    ...summaryMeanings(SUMMARIES, "*", "the target variance over the radii"),
    meanDiff: "mean step of the target variance from one radius to the next",
    stdDiff: "standard deviation of the steps of the target variance",
    trendDiff: "slope of the steps of the target variance on the standardised radius",
    rmsDiffSurr: "root mean square of the target variance minus the surrogates' mean",
    meanDiffSurr: "mean of the target variance minus the surrogates' mean",
    numZeroCrossings: "number of times the curve crosses the surrogates' mean",
    trendSurr: "slope of the surrogates' mean target variance on the standardised radius",
    meanDiffTrendSurr: "the surrogates' slope minus the series' own",
    meanNormCDF: "mean normal probability of the target variance among the surrogates'",
  },
  calls: [{ label: "NL_DVV_3_100_2_50_10_default", args: [3, 100, 2, 50, 10, "default"] }],
  cost: { milliseconds: 22, growth: 1.25 },
  compute(series, dimension, references, span, levelCount, surrogateCount) {
    const { values } = series;
    const pasts = values.length - dimension;
    definedIf(pasts >= references && !isConstant(values), "the series is short or constant");
    const random = new RandomStream();
    const levels = evenGrid(-span, span, levelCount);
    const curveOf = (samples: Float64Array): Float64Array =>
      targetVariances(samples, dimension, random.sample(pasts, references), levels);
    const curve = curveOf(values);
    const own = curveFields(levels, curve);
    const compared = surrogateFields(levels, curve, iteratedSurrogates(series, surrogateCount, random).map(curveOf));
    return { ...own, ...compared, meanDiffTrendSurr: compared.trendSurr - own.trend };
  },
});
