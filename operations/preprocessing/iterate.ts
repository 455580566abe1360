import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { increments, type Series, zScored } from "../../core/series.js";
import { allFinite, argMax, mean, variance, zScore } from "../../numerics/summaries.js";
import { whenDefined } from "../../numerics/undefined.js";
import { type Binning, distributionFit } from "../shared/simple-fit.js";
import { normalComparison, type Statistic, segmentMeans, sliding, trimmedMean } from "./statistics.js";

const DIFFERENCES = 5;

function gaussianMisfit(bins: Binning, curve: string): Statistic {
  return {
    meaning: `the error of a Gaussian curve fitted to the ${curve}`,
    of: (series) => distributionFit(series, "gauss1", bins).rmse,
  };
}

const STATISTICS = Object.entries<Statistic>({
  statav5: segmentMeans(5),
  swms5_2: sliding("mean", 5, 2),
  swss5_2: sliding("std", 5, 2),
  gauss1_kd: gaussianMisfit(0, "kernel density"),
  gauss1_hsqrt: gaussianMisfit("sqrt", "histogram"),
  norm_kscomp: {
    meaning: "the area between the kernel density and the fitted normal law",
    of: (series) => normalComparison(series).adiff,
  },
  ol: trimmedMean(5),
});

/** The largest shift of the mean between the values up to a point and those from it on, in standard errors. */
function largestJump(values: Float64Array): number {
  const shifts = values.map((_, j) => Math.abs(mean(values.subarray(0, j + 1)) - mean(values.subarray(j))));
  const split = argMax(shifts);
  const [early, late] = [values.subarray(0, split + 1), values.subarray(split)];
  return shifts[split] / Math.sqrt(variance(early) / early.length + variance(late) / late.length);
}

function trendAndJump(course: Float64Array): [trend: number, jump: number] {
  if (!allFinite(course)) return [NaN, NaN];
  const scores = zScore(course);
  return [scores[scores.length - 1] - scores[0], largestJump(scores)];
}

function repeatedDifferences(series: Series, count: number): Series[] {
  return count === 0 ? [] : [zScored(increments(series)), ...repeatedDifferences(increments(series), count - 1)];
}

export const iterate = defineOperation({
  name: "PP_Iterate",
  description:
    "How measures of stationarity and of distribution shape evolve as the series is differenced one to five times. " +
    "Each measure's five values are z-scored.",
  keywords: ["preprocessing", "raw"],
  fieldKeywords: { stationarity: /^(statav|sw)/ },
  reference: "direct",
  fieldReferences: { standin: /^(gauss1|norm)_/ },
  parameters: z.tuple([z.literal("diff")]),
  outputs: Object.fromEntries(
    STATISTICS.flatMap(([name, { meaning }]) => [
      [`${name}_trend`, `change from the first to the fifth difference in ${meaning}`],
      [`${name}_jump`, `largest shift of level over the differences, in standard errors, in ${meaning}`],
    ]),
  ),
  calls: [{ label: "PP_Iterate_diff", input: "x", args: ["diff"] }],
  cost: { milliseconds: 2 },
  compute(series) {
    const versions = repeatedDifferences(series, DIFFERENCES);
    const result: Record<string, number> = {};
    for (const [name, statistic] of STATISTICS) {
      // Dividing by the original's value changes no z-score, but a 0 or a NaN there leaves the fields undefined.
      const baseline = name === "swss5_2" ? statistic.of(zScored(series)) : 1;
      const course = Float64Array.from(versions, (version) => whenDefined(() => statistic.of(version), NaN) / baseline);
      [result[`${name}_trend`], result[`${name}_jump`]] = trendAndJump(course);
    }
    return result;
  },
});
