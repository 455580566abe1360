import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { fitCurve } from "../../numerics/fit/curve-fit.js";
import type { Fit } from "../../numerics/fit/goodness.js";
import { exponential } from "../../numerics/fit/named-models.js";
import { fitPolynomial } from "../../numerics/fit/polynomial.js";
import { median } from "../../numerics/order.js";
import { isConstant, mean, std, sumOfSquares } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";
import { positiveNumber } from "../shared/parameters.js";
import { type EventTiming, ThresholdEvents } from "./threshold-events.js";

/** A threshold counts while the gaps between its events number more than this percentage of the candidates. */
const USABLE_PERCENT = 2;
/** A z-scored series needs under 1,000 at the usual step; more means a step far too fine for the series' units. */
const MOST_THRESHOLDS = 100000;

const TIMING_MEANINGS: Record<keyof EventTiming, string> = {
  meanDt: "mean gap between events",
  seDt: "standard error of the mean gap between events",
  propIncluded: "number of gaps as a percentage of the samples on that side",
  medianRelTime: "median time of the events, from −1 at the start to 1 at the end",
  meanRelTime: "mean time of the events, from −1 at the start to 1 at the end",
  stdRelTime: "standard error of the events' mean position, in samples",
};

function fitMeanings(prefix: string, quantity: string, curve: "exponential" | "line"): Record<string, string> {
  const fit = `${curve === "line" ? "a·θ + b" : "a·exp(b·θ) + c"} fitted to the ${quantity} against the threshold θ`;
  const terms = [...(curve === "line" ? "ab" : "abc"), "r2", "rmse"];
  return Object.fromEntries(terms.map((term) => [prefix + term, `${term === "r2" ? "r²" : term} of ${fit}`]));
}

function summaryMeanings(prefix: string, quantity: string): Record<string, string> {
  return {
    [`${prefix}m`]: `mean over the thresholds of the ${quantity}`,
    [`${prefix}md`]: `median over the thresholds of the ${quantity}`,
    [`${prefix}std`]: `std over the thresholds of the ${quantity}`,
  };
}

const SWEEP_MEANINGS = {
  ...fitMeanings("mfexp", "mean gap", "exponential"),
  ...fitMeanings("nfexp", "percentage of events", "exponential"),
  ...fitMeanings("nfl", "percentage of events", "line"),
  ...summaryMeanings("mdt", TIMING_MEANINGS.meanDt),
  ...summaryMeanings("mdr", TIMING_MEANINGS.medianRelTime),
  ...summaryMeanings("mr", TIMING_MEANINGS.meanRelTime),
  xcmerr1: "uncentred correlation of the mean gap with its standard error one threshold lower",
  xcmerrn1: "uncentred correlation of the mean gap with its standard error one threshold higher",
  ...fitMeanings("stdrfexp", "standard error of the events' position", "exponential"),
  ...fitMeanings("stdrfl", "standard error of the events' position", "line"),
};

function fitFields(prefix: string, { coefficients, r2, rmse }: Fit): Record<string, number> {
  const fields = { [`${prefix}r2`]: r2, [`${prefix}rmse`]: rmse };
  for (let i = 0; i < coefficients.length; i++) fields[prefix + "abc"[i]] = coefficients[i];
  return fields;
}

function summaryFields(prefix: string, values: Float64Array): Record<string, number> {
  return { [`${prefix}m`]: mean(values), [`${prefix}md`]: median(values), [`${prefix}std`]: std(values) };
}

function nextStepCorrelation(later: Float64Array, earlier: Float64Array): number {
  let products = 0;
  for (let i = 1; i < later.length; i++) products += later[i] * earlier[i - 1];
  return products / Math.sqrt(sumOfSquares(later) * sumOfSquares(earlier));
}

function sweep(events: ThresholdEvents, step: number): EventTiming[] {
  const timings: EventTiming[] = [];
  for (let timing = events.timing(); timing.propIncluded > USABLE_PERCENT; timing = events.timing()) {
    definedIf(timings.length < MOST_THRESHOLDS, "the step is too fine for the series");
    timings.push(timing);
    events.raiseTo(timings.length * step);
  }
  return timings;
}

function describeSweep(timings: readonly EventTiming[], step: number): Record<string, number> {
  definedIf(timings.length >= 3, "fewer than three thresholds have enough events");
  const curve = (field: keyof EventTiming): Float64Array => tabulate(timings.length, (i) => timings[i][field]);
  const thresholds = tabulate(timings.length, (i) => i * step);
  const gaps = curve("meanDt");
  const gapErrors = curve("seDt");
  const included = curve("propIncluded");
  const positionErrors = curve("stdRelTime");
  return {
    ...fitFields("mfexp", fitCurve(exponential, thresholds, gaps, [0.1, 2.5, 1])),
    ...fitFields("nfexp", fitCurve(exponential, thresholds, included, [120, -1, -16])),
    ...fitFields("nfl", fitPolynomial(thresholds, included, 1)),
    ...fitFields("stdrfexp", fitCurve(exponential, thresholds, positionErrors, [5, 1, 15])),
    ...fitFields("stdrfl", fitPolynomial(thresholds, positionErrors, 1)),
    ...summaryFields("mdt", gaps),
    ...summaryFields("mdr", curve("medianRelTime")),
    ...summaryFields("mr", curve("meanRelTime")),
    xcmerr1: nextStepCorrelation(gaps, gapErrors),
    xcmerrn1: nextStepCorrelation(gapErrors, gaps),
  };
}

function atThreshold(events: ThresholdEvents, threshold: number): Record<string, number> {
  events.raiseTo(threshold);
  const timing = events.timing();
  if (timing.propIncluded > USABLE_PERCENT) return { ...timing };
  return { ...Object.fromEntries(Object.keys(timing).map((field) => [field, NaN])), propIncluded: timing.propIncluded };
}

export const outlierTiming = defineOperation({
  name: "DN_OutlierInclude",
  description:
    "When and how often the z-scored series reaches a threshold on one side or both. It reports one fixed threshold, " +
    "or raises the threshold from 0 in steps until only 2% of the events remain, and describes the resulting curves.",
  keywords: ["distribution", "outliers"],
  reference: "direct",
  parameters: z.tuple([z.enum(["abs", "pos", "neg"]), positiveNumber.default(0.01), z.number().min(0).optional()]),
  outputs: (_side, _step, threshold) => (threshold === undefined ? SWEEP_MEANINGS : TIMING_MEANINGS),
  calls: Object.entries({ abs: "abs", p: "pos", n: "neg" }).flatMap(([tag, side]) => [
    {
      label: `DN_OutlierInclude_${tag}_001`,
      args: [side, 0.01],
      fieldKeywords: { stationarity: /^mdr/ },
      fieldReferences: { standin: /^(m|n|stdr)f/ },
    },
    { label: `DN_OutlierInclude_${tag}_thr2`, args: [side, 0.01, 2], fieldKeywords: { stationarity: /RelTime$/ } },
  ]),
  cost: { milliseconds: 0.3, growth: 0.7 },
  compute(series, side, step, threshold) {
    definedIf(!isConstant(series.values), "the series is constant");
    const events = new ThresholdEvents(series, side);
    return threshold === undefined ? describeSweep(sweep(events, step), step) : atThreshold(events, threshold);
  },
});
