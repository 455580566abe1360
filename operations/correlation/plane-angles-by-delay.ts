import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { increments } from "../../core/series.js";
import { max, mean, min, sum } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { autocorrelationAtLag, leadingAutocorrelations } from "../shared/autocorrelation.js";
import { integers } from "../shared/declare.js";
import { positiveInteger } from "../shared/parameters.js";
import { stepAngles } from "./delay-plane.js";

const LAGS = [1, 2, 3];

function meaningsAt(lag: number): [string, string][] {
  const subject = `the step angles' lag-${lag} autocorrelation`;
  return [
    [`ac1_thetaac${lag}`, `lag-1 autocorrelation, across the delays, of ${subject}`],
    [`mean_thetaac${lag}`, `mean over the delays of ${subject}`],
    [`max_thetaac${lag}`, `maximum over the delays of ${subject}`],
    [`min_thetaac${lag}`, `minimum over the delays of ${subject}`],
  ];
}

export const planeAnglesByDelay = defineOperation({
  name: "CO_Embed2_AngleTau",
  description:
    "How the autocorrelation of the step directions in a two-dimensional delay plane changes as the delay grows from 1.",
  keywords: ["correlation", "embedding"],
  reference: "direct",
  parameters: z.tuple([positiveInteger]),
  outputs: {
    ...Object.fromEntries(LAGS.flatMap(meaningsAt)),
    meanrat_thetaac12: "mean lag-1 autocorrelation of the step angles over their mean lag-2 autocorrelation",
    diff_thetaac12: "sum over the delays of the gap between the lag-1 and lag-2 autocorrelations",
  },
  calls: [{ label: "CO_Embed2_AngleTau_50", args: [50] }],
  cost: { milliseconds: 2.2 },
  compute(series, maxDelay) {
    const steps = increments(series).values;
    definedIf(steps.length > maxDelay, "the series is too short");
    const byDelay = integers(1, maxDelay).map((delay) =>
      leadingAutocorrelations(stepAngles(steps, steps.subarray(delay)), LAGS.length),
    );
    const curves = LAGS.map((lag) => Float64Array.from(byDelay, (correlations) => correlations[lag]));
    const result: Record<string, number> = {
      meanrat_thetaac12: mean(curves[0]) / mean(curves[1]),
      diff_thetaac12: sum(curves[0].map((value, i) => Math.abs(curves[1][i] - value))),
    };
    curves.forEach((curve, i) => {
      result[`ac1_thetaac${i + 1}`] = autocorrelationAtLag(curve, 1);
      result[`mean_thetaac${i + 1}`] = mean(curve);
      result[`max_thetaac${i + 1}`] = max(curve);
      result[`min_thetaac${i + 1}`] = min(curve);
    });
    return result;
  },
});
