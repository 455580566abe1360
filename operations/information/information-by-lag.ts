import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { signChanges, turningPoints } from "../../numerics/crossings.js";
import { median, mode, quantile } from "../../numerics/order.js";
import { mean, proportion, std, sum } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { difference, tabulate } from "../../numerics/vectors.js";
import { autocorrelationAtLag } from "../shared/autocorrelation.js";
import { fieldsFor, integers } from "../shared/declare.js";
import { autoInformation, ESTIMATORS, estimatorSetting } from "../shared/information.js";
import { positiveInteger } from "../shared/parameters.js";

const SUMMARIES = {
  mami: "mean of the information over the lags",
  stdami: "std of the information over the lags",
  pextrema: "share of the lags at which the information has a peak or a trough",
  fmmi: "lag of the first trough; the last lag if there is none",
  sumami_fmmi: "sum of the information up to the first trough",
  modeperiodmax: "most frequent gap between successive peaks",
  pmodeperiodmax: "share of the gaps between peaks that have the most frequent length",
  modeperiodmin: "most frequent gap between successive troughs",
  pmodeperiodmin: "share of the gaps between troughs that have the most frequent length",
  pcrossmean: "rate at which the information crosses its mean",
  pcrossmedian: "rate at which the information crosses its median",
  pcrossq10: "rate at which the information crosses its 0.1 quantile",
  pcrossq90: "rate at which the information crosses its 0.9 quantile",
  amiac1: "lag-1 autocorrelation of the information across the lags",
};

function outputsUpTo(maxLag: number): Record<string, string> {
  return {
    ...fieldsFor(integers(1, maxLag), (lag) => [`ami${lag}`, `automutual information at lag ${lag}, in nats`]),
    ...SUMMARIES,
  };
}

function fieldsBut(omitted: string, maxLag: number): string[] {
  return Object.keys(outputsUpTo(maxLag)).filter((field) => field !== omitted);
}

function describeGaps(kind: string, lags: readonly number[]): Record<string, number> {
  const gaps = difference(Float64Array.from(lags));
  const commonest = mode(gaps);
  return { [`modeperiod${kind}`]: commonest, [`pmodeperiod${kind}`]: proportion(gaps, (gap) => gap === commonest) };
}

export const informationByLag = defineOperation({
  name: "IN_AutoMutualInfoStats",
  description:
    "The automutual information at each lag up to a limit (at most N/2), by the Gaussian or a Kraskov estimate, and the shape of that curve: how soon it fades and whether it oscillates. Tied series get a repeatable jitter, where hctsa's is unseeded.",
  keywords: ["information", "correlation", "AMI"],
  reference: "direct",
  parameters: z.tuple([positiveInteger.max(10000), z.enum(ESTIMATORS), estimatorSetting.optional()]),
  outputs: (maxLag) => outputsUpTo(maxLag),
  calls: [
    { label: "IN_AutoMutualInfoStats_40_gaussian", args: [40, "gaussian"], fields: ["fmmi"] },
    { label: "IN_AutoMutualInfoStats_40_kraskov1_4", args: [40, "kraskov1", "4"], fields: fieldsBut("mami", 40) },
    {
      label: "IN_AutoMutualInfoStats_diff_20_gaussian",
      input: "diff(x_z)",
      args: [20, "gaussian"],
      fields: fieldsBut("sumami_fmmi", 20),
    },
    {
      label: "IN_AutoMutualInfoStats_diff_20_kraskov1_4",
      input: "diff(x_z)",
      args: [20, "kraskov1", "4"],
      fields: fieldsBut("mami", 20),
    },
  ],
  cost: { milliseconds: 3, growth: 1.05 },
  shares: "information",
  compute(series, maxLag, estimator, neighbours) {
    definedIf(series.length > 2, "the series is too short");
    const lags = Math.min(maxLag, Math.ceil(series.length / 2));
    const curve = tabulate(lags, (i) => autoInformation(series, i + 1, estimator, neighbours));
    const { peaks, troughs } = turningPoints(curve);
    const firstTrough = troughs.length > 0 ? troughs[0] + 1 : lags;
    const crossingRate = (level: number): number => signChanges(curve, level).length / (lags - 1);
    return {
      ...fieldsFor(integers(1, maxLag), (lag) => [`ami${lag}`, lag <= lags ? curve[lag - 1] : NaN]),
      mami: mean(curve),
      stdami: std(curve),
      pextrema: (peaks.length + troughs.length) / (lags - 1),
      fmmi: firstTrough,
      sumami_fmmi: sum(curve.subarray(0, firstTrough)),
      ...describeGaps("max", peaks),
      ...describeGaps("min", troughs),
      pcrossmean: crossingRate(mean(curve)),
      pcrossmedian: crossingRate(median(curve)),
      pcrossq10: crossingRate(quantile(curve, 0.1)),
      pcrossq90: crossingRate(quantile(curve, 0.9)),
      amiac1: autocorrelationAtLag(curve, 1),
    };
  },
});
