import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { increments, intermediate, Series, zScored } from "../../core/series.js";
import { detrend } from "../../numerics/fit/line.js";
import { resample } from "../../numerics/resample.js";
import { detrendSpline } from "../../numerics/spline.js";
import { isConstant } from "../../numerics/summaries.js";
import { definedIf, whenDefined } from "../../numerics/undefined.js";
import { fieldsFor } from "../shared/declare.js";
import { distributionFit, fitSummary } from "../shared/simple-fit.js";
import { sinusoidFit } from "../shared/sinusoids.js";
import { normalComparison, type Statistic, segmentMeans, sliding, trimmed, trimmedMean } from "./statistics.js";

/** The median of each value and its two neighbours, with zeros beyond the ends. */
function medianOfThree(values: Float64Array): Float64Array {
  const filtered = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) {
    const before = t > 0 ? values[t - 1] : 0;
    const after = t + 1 < values.length ? values[t + 1] : 0;
    filtered[t] = Math.max(Math.min(before, after), Math.min(Math.max(before, after), values[t]));
  }
  return filtered;
}

const METHODS = {
  diff1: increments,
  medianf3: ({ values }) => new Series(medianOfThree(values)),
  poly1: ({ values }) => new Series(detrend(values)),
  sin1: (series) => new Series(sinusoidFit(series, 1).residuals),
  spline24: ({ values }) => new Series(detrendSpline(values)),
  resample_1_2: ({ values }) => new Series(resample(values, 1, 2)),
  resample_2_1: ({ values }) => new Series(resample(values, 2, 1)),
} satisfies Record<string, (series: Series) => Series>;
const METHOD_NAMES = Object.keys(METHODS) as (keyof typeof METHODS)[];

const gaussianFit = intermediate((series) => fitSummary(distributionFit(series, "gauss1", 0)));

function ofGaussianFit(field: "r2" | "resAC1" | "resruns", meaning: string): Statistic {
  return {
    meaning: `${meaning} of a Gaussian curve fitted to the kernel density`,
    of: (series) => whenDefined(() => gaussianFit(series)[field], NaN),
  };
}

function againstNormal(field: "peaksepy" | "peaksepx" | "olapint" | "relent", meaning: string): Statistic {
  return {
    meaning: `${meaning} of the kernel density and the fitted normal law`,
    of: (series) => whenDefined(() => normalComparison(series)[field], NaN),
  };
}

const STATISTICS = Object.entries<Statistic>({
  statav2: segmentMeans(2),
  swms2_2: sliding("mean", 2, 2),
  swms5_1: sliding("mean", 5, 1),
  swms10_1: sliding("mean", 10, 1),
  swss2_1: sliding("std", 2, 1),
  swss5_1: sliding("std", 5, 1),
  swss10_1: sliding("std", 10, 1),
  gauss1_kd_r2: ofGaussianFit("r2", "the r²"),
  gauss1_kd_resAC1: ofGaussianFit("resAC1", "the residuals' lag-1 autocorrelation"),
  gauss1_kd_resruns: ofGaussianFit("resruns", "the residuals' runs-test p-value"),
  kscn_peaksepy: againstNormal("peaksepy", "the gap between the peak heights"),
  kscn_peaksepx: againstNormal("peaksepx", "the gap between the peak positions"),
  kscn_olapint: againstNormal("olapint", "the overlap integral"),
  kscn_relent: againstNormal("relent", "the relative entropy"),
  olbt_m2: trimmedMean(2),
  olbt_m5: trimmedMean(5),
  olbt_s5: {
    meaning: "the standard deviation without the outer 5% at each end",
    of: (series) => trimmed(series, 5).std,
  },
});

const allStatistics = intermediate((series) => STATISTICS.map(([, statistic]) => statistic.of(series)));

export const compare = defineOperation({
  name: "PP_Compare",
  description:
    "How measures of stationarity and of distribution shape change when the series is differenced, median-filtered, " +
    "resampled, or relieved of a line, a spline or a sinusoid. Both versions are z-scored before they are measured.",
  keywords: ["preprocessing", "raw"],
  fieldKeywords: { stationarity: /^(statav|sw)/ },
  reference: "standin",
  parameters: z.tuple([z.enum(METHOD_NAMES)]),
  outputs: fieldsFor(STATISTICS, ([field, { meaning }]) => [field, `after over before: ${meaning}`]),
  calls: METHOD_NAMES.map((method) => ({
    label: `PP_Compare_${method}`,
    input: "x",
    args: [method],
    reference: method === "sin1" ? "own" : "standin",
  })),
  cost: { milliseconds: 1 },
  compute(series, method) {
    definedIf(!isConstant(series.values), "a constant series has nothing to compare");
    const processed = METHODS[method](series);
    definedIf(!isConstant(processed.values) || processed.values[0] !== 0, "the processing leaves nothing");
    const before = allStatistics(zScored(series));
    const after = allStatistics(zScored(processed));
    return fieldsFor(STATISTICS, ([field], i) => [field, after[i] / before[i]]);
  },
});
