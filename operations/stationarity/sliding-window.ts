import { z } from "zod";
import { type CallDeclaration, defineOperation } from "../../core/operation.js";
import { intermediate } from "../../core/series.js";
import { lillieforsStatistic } from "../../numerics/hypothesis/lilliefors.js";
import { densityEntropy, kernelDensity } from "../../numerics/kernel-density.js";
import { max, mean, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { positiveInteger } from "../shared/parameters.js";
import { slidingStatistic, type WindowStatistic } from "../shared/windows.js";
import { spectralEntropy } from "./spectral-entropy.js";
import {
  distributionEntropy,
  forwardAsymmetry,
  lagOneAutocorrelation,
  thirdMoment,
  tripletEntropy,
} from "./window-statistics.js";

const statisticName = z.enum(["mean", "std", "mom3", "AC1", "asymAC1", "ent", "lillie", "permen", "specen"]);
const summaryName = z.enum(["std", "ent", "permen"]);
type StatisticName = z.infer<typeof statisticName>;
type SummaryName = z.infer<typeof summaryName>;

const STATISTICS: Record<StatisticName, { inLabel: string; meaning: string; of: WindowStatistic }> = {
  mean: { inLabel: "m", meaning: "mean", of: mean },
  std: { inLabel: "s", meaning: "standard deviation", of: std },
  mom3: { inLabel: "mom3", meaning: "standardised third moment", of: thirdMoment },
  AC1: { inLabel: "ac1", meaning: "lag-1 autocorrelation", of: lagOneAutocorrelation },
  asymAC1: { inLabel: "asymac1", meaning: "mean of z(t)·z(t+1)²", of: forwardAsymmetry },
  ent: { inLabel: "ent", meaning: "distribution entropy", of: distributionEntropy },
  lillie: { inLabel: "lil", meaning: "Lilliefors distance from normality", of: lillieforsStatistic },
  permen: { inLabel: "permen", meaning: "permutation entropy", of: tripletEntropy },
  specen: { inLabel: "specen", meaning: "spectral entropy", of: spectralEntropy },
};

const SUMMARY_MEANINGS: Record<SummaryName, string> = {
  std: "standard deviation, relative to the series',",
  ent: "kernel-density entropy",
  permen: "permutation entropy",
};

const courseOf = intermediate((series, statistic: StatisticName, segmentCount: number, stepsPerWindow: number) =>
  slidingStatistic(series.values, STATISTICS[statistic].of, segmentCount, stepsPerWindow),
);

/** Patterns sort a NaN last, as they would ∞. */
function orderEntropy(course: Float64Array): number {
  return tripletEntropy(course.map((value) => (Number.isNaN(value) ? Infinity : value)));
}

function call(statistic: StatisticName, summary: SummaryName, count: number, steps = 1): CallDeclaration {
  const tag = `${STATISTICS[statistic].inLabel}_${summary === "std" ? "s" : summary}`;
  const usesDensity = summary === "ent" || statistic === "ent" || statistic === "lillie";
  return {
    label: `SY_SlidingWindow_${tag}${count}_${steps}`,
    args: [statistic, summary, count, steps],
    keywords: statistic === "asymAC1" ? ["stationarity", "nonlinear"] : ["stationarity"],
    reference: statistic === "specen" ? "own" : usesDensity ? "standin" : "direct",
  };
}

const MOMENT_LIKE: StatisticName[] = ["mean", "std", "mom3", "AC1", "asymAC1"];

export const slidingWindow = defineOperation({
  name: "SY_SlidingWindow",
  description:
    "Measures one statistic in a window that slides along the series, and summarises how it varies. The window is " +
    "the series' length over the third argument, and moves its own length in as many steps as the fourth. Spectral " +
    "entropy counts every frequency, where MATLAB's hctsa drops those that rounding leaves empty.",
  keywords: ["stationarity"],
  reference: "direct",
  parameters: z.tuple([statisticName, summaryName, positiveInteger, positiveInteger]),
  outputs: (statistic, summary) => `${SUMMARY_MEANINGS[summary]} of the windows' ${STATISTICS[statistic].meaning}`,
  calls: [
    ...[2, 10].flatMap((count) => [
      {
        ...call("mean", "std", count),
        label: `SY_SlidingWindow_m_s_${count}_1`,
        name: `StatAv${count}`,
        keywords: ["stationarity", "statAv"],
      },
      ...(["std", "mom3", "AC1", "asymAC1", "ent", "lillie"] as const).map((statistic) =>
        call(statistic, "std", count),
      ),
      ...MOMENT_LIKE.map((statistic) => call(statistic, "ent", count)),
    ]),
    ...MOMENT_LIKE.map((statistic) => call(statistic, "permen", 10, 2)),
    call("permen", "std", 2),
    call("permen", "std", 5, 10),
    ...[2, 5].flatMap((count) => [call("specen", "std", count), call("specen", "ent", count)]),
    call("specen", "permen", 5, 10),
  ],
  compute(series, statistic, summary, segmentCount, stepsPerWindow) {
    const course = courseOf(series, statistic, segmentCount, stepsPerWindow);
    definedIf(!Number.isNaN(max(course)), "no window has a value");
    if (summary === "std") return std(course) / std(series.values);
    return summary === "ent" ? densityEntropy(kernelDensity(course)) : orderEntropy(course);
  },
});
