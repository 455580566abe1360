import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { signChanges } from "../../numerics/crossings.js";
import { type CurveModel, fitCurve } from "../../numerics/fit/curve-fit.js";
import { max, meanAbsolute, rootMeanSquare } from "../../numerics/summaries.js";
import { definedIf, whenDefined } from "../../numerics/undefined.js";
import { fieldsFor, inLabel, integers } from "../shared/declare.js";
import { embeddingRule, resolveEmbedding } from "../shared/embedding.js";
import { fraction, positiveInteger } from "../shared/parameters.js";
import { unitSeries } from "../shared/rounded.js";
import { type StraightWindow, straddling, straightestWindow } from "./best-window.js";
import { divergenceCurve } from "./divergence-curve.js";
import { everyVector, inBraces } from "./parameters.js";

const LENGTH_REWARD = 0.006;
const CROSSED = [0.8, 0.9];
const REACHED = [0.5, 0.7, 0.8, 0.9, 0.95];

function windowMeanings(prefix: string, window: string): Record<string, string> {
  return {
    [`${prefix}_gradient`]: `slope of the divergence (the exponent, per sample) in ${window}`,
    [`${prefix}_intercept`]: `intercept of the line in ${window}`,
    [`${prefix}_meanabsres`]: `mean absolute residual of the line in ${window}`,
    [`${prefix}_rmsres`]: `root mean square residual of the line in ${window}`,
    [`${prefix}_minbad`]: `cost (mean absolute residual less 0.006 a point) of ${window}`,
  };
}

function windowFields(prefix: string, window: StraightWindow | undefined): Record<string, number> {
  return {
    [`${prefix}_gradient`]: window?.slope ?? NaN,
    [`${prefix}_intercept`]: window?.intercept ?? NaN,
    [`${prefix}_meanabsres`]: window ? meanAbsolute(window.residuals) : NaN,
    [`${prefix}_rmsres`]: window ? rootMeanSquare(window.residuals) : NaN,
    [`${prefix}_minbad`]: window?.cost ?? NaN,
  };
}

/** `half` and `rise` are the numbers of points up to the first above 50% and above 95% of the peak. */
function linearRanges(steps: Float64Array, curve: Float64Array, half: number, rise: number): Record<string, number> {
  if (!(rise > 3)) return { ...windowFields("vse", undefined), ...windowFields("ve", undefined) };
  const x = steps.subarray(0, rise);
  const y = curve.subarray(0, rise);
  const fromStart = { firstStart: 0, lastStart: 0, firstEnd: half, lastEnd: rise };
  return {
    ...windowFields("vse", straightestWindow(x, y, straddling(rise), LENGTH_REWARD)),
    ...windowFields("ve", straightestWindow(x, y, fromStart, LENGTH_REWARD)),
  };
}

/** a·(1 − e^(b·t)). */
const saturation: CurveModel = (times, [height, rate], values, jacobian) => {
  for (let i = 0; i < times.length; i++) {
    const decay = Math.exp(rate * times[i]);
    values[i] = height * (1 - decay);
    jacobian[i] = 1 - decay;
    jacobian[times.length + i] = -height * times[i] * decay;
  }
};

function crossingFields(curve: Float64Array, peak: number, share: number): Record<string, number> {
  const crossings = signChanges(curve, share * peak).length;
  return { [`ncross${inLabel(share)}max`]: crossings, [`pcross${inLabel(share)}max`]: crossings / (curve.length - 1) };
}

export const largestLyapunov = defineOperation({
  name: "NL_LargestLyap",
  description:
    "How fast nearest neighbours in delay space move apart (Rosenstein, Collins and De Luca 1993). The divergence is " +
    "the rise in their mean log distance; its early slope estimates the largest Lyapunov exponent.",
  keywords: ["nonlinear"],
  reference: "direct",
  fieldReferences: { standin: /^expfit/ },
  parameters: z.tuple([everyVector, fraction, fraction, positiveInteger, embeddingRule]),
  outputs: {
    ...fieldsFor(integers(2, 5), (point) => [`p${point}`, `divergence at step ${point - 1}`]),
    maxp: "peak divergence",
    ...fieldsFor(CROSSED, (share) => [
      `ncross${inLabel(share)}max`,
      `times the divergence crosses ${share} of its peak`,
    ]),
    ...fieldsFor(CROSSED, (share) => [
      `pcross${inLabel(share)}max`,
      `share of the steps that cross ${share} of the peak`,
    ]),
    ...fieldsFor(REACHED, (share) => [
      `to${inLabel(share)}max`,
      `steps until the divergence passes ${share} of its peak`,
    ]),
    ...windowMeanings("vse", "the straightest stretch of the rise"),
    ...windowMeanings("ve", "the straightest stretch from step 0"),
    expfit_a: "height a of the fit a·(1 − exp(b·t)) to the divergence",
    expfit_b: "rate b of the fit a·(1 − exp(b·t)) to the divergence",
    expfit_r2: "r² of the saturating fit to the divergence",
    expfit_rmse: "root mean square error of the saturating fit to the divergence",
  },
  calls: [
    [1, 4],
    ["mi", "fnn"],
  ].map((rule) => ({
    label: `NL_LargestLyap_n1_01_001_3_${rule.join("_")}`,
    args: [-1, 0.1, 0.01, 3, inBraces(rule)],
  })),
  cost: { milliseconds: 2, growth: 1.5 },
  shares: "falseNeighbours",
  compute(series, _references, horizonShare, windowShare, _neighbours, rule) {
    const horizon = Math.min(Math.max(10, Math.round(horizonShare * series.length)), series.length / 2);
    definedIf(Number.isInteger(horizon), "the horizon is half of an odd length");
    const window = Math.max(1, Math.floor(windowShare * series.length));
    const embedding = resolveEmbedding(series, ...rule);
    const { steps, divergence } = divergenceCurve(unitSeries(series).values, embedding, horizon, window);
    definedIf(steps.length >= 6 && divergence.some((value) => value !== 0), "the neighbours do not move apart");
    const peak = max(divergence);
    const stepsTo = (share: number): number => (peak > 0 ? divergence.findIndex((value) => value > share * peak) : NaN);
    const fit = whenDefined(() => fitCurve(saturation, steps, divergence, [peak, -0.5]), undefined);
    return {
      ...fieldsFor(integers(2, 5), (point) => [`p${point}`, divergence[point - 1]]),
      maxp: peak,
      ...Object.assign({}, ...CROSSED.map((share) => crossingFields(divergence, peak, share))),
      ...fieldsFor(REACHED, (share) => [`to${inLabel(share)}max`, stepsTo(share)]),
      ...linearRanges(steps, divergence, stepsTo(0.5) + 1, stepsTo(0.95) + 1),
      expfit_a: fit?.coefficients[0] ?? NaN,
      expfit_b: fit?.coefficients[1] ?? NaN,
      expfit_r2: fit?.r2 ?? NaN,
      expfit_rmse: fit?.rmse ?? NaN,
    };
  },
});
