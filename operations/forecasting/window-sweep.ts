import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { fitCurve } from "../../numerics/fit/curve-fit.js";
import { exponential } from "../../numerics/fit/named-models.js";
import { argMax, max, mean, min, range, std } from "../../numerics/summaries.js";
import { difference, sequence } from "../../numerics/vectors.js";
import { errorSummary } from "./local-forecasts.js";

const LONGEST_WINDOW = 10;

const CURVES = {
  stde: "std of the errors",
  sws: "variation of the errors' local std",
  swm: "variation of the errors' local mean",
  ac1: "lag-1 autocorrelation of the errors",
  ac2: "lag-2 autocorrelation of the errors",
};
type Curve = keyof typeof CURVES;
const CURVE_NAMES = Object.keys(CURVES) as Curve[];

const DECAY = `a·exp(b·window) + c fitted to the ${CURVES.sws}`;

function trendMeanings(curve: Curve): [string, string][] {
  const meanings: [string, string][] = [
    [`${curve}_chn`, `mean change of the ${CURVES[curve]} as the window grows by one, over its range`],
    [`${curve}_meansgndiff`, `mean sign of the change of the ${CURVES[curve]} as the window grows by one`],
  ];
  if (curve !== "stde") meanings.push([`${curve}_stdn`, `std across windows of the ${CURVES[curve]}, over its range`]);
  return meanings;
}

export const windowSweep = defineOperation({
  name: "FC_LoopLocalSimple",
  description:
    "How the errors of a local-mean forecast change as its window grows from 1 to 10 samples. Where the fitted " +
    "curve has no finite optimum, its coefficients are only where the iteration stops.",
  keywords: ["model", "forecasting"],
  reference: "direct",
  parameters: z.tuple([z.literal("mean")]),
  outputs: {
    ...Object.fromEntries(CURVE_NAMES.flatMap(trendMeanings)),
    stde_peakpos: "the window at which the std of the errors is largest",
    stde_peaksize: "largest std of the errors over its mean across windows",
    sws_fexp_a: `a of ${DECAY}`,
    sws_fexp_b: `b of ${DECAY}`,
    sws_fexp_c: `c of ${DECAY}`,
    sws_fexp_adjr2: `adjusted r² of ${DECAY}`,
    sws_fexp_rmse: `rmse of ${DECAY}`,
  },
  calls: [{ label: "FC_LoopLocalSimple_mean", args: ["mean"] }],
  cost: { milliseconds: 0.7 },
  compute(series, rule) {
    const windows = sequence(1, LONGEST_WINDOW);
    const curveOf = (curve: Curve): Float64Array => windows.map((window) => errorSummary(series, rule, window)[curve]);
    const spreads = curveOf("stde");
    const localSpreads = curveOf("sws");
    const decay = fitCurve(exponential, windows, localSpreads, [range(localSpreads), -0.5, min(localSpreads)]);
    const fields: Record<string, number> = {
      stde_peakpos: argMax(spreads) + 1,
      stde_peaksize: max(spreads) / mean(spreads),
      sws_fexp_a: decay.coefficients[0],
      sws_fexp_b: decay.coefficients[1],
      sws_fexp_c: decay.coefficients[2],
      sws_fexp_adjr2: decay.adjustedR2,
      sws_fexp_rmse: decay.rmse,
    };
    for (const name of CURVE_NAMES) {
      const curve = curveOf(name);
      const changes = difference(curve);
      fields[`${name}_chn`] = mean(changes) / range(curve);
      fields[`${name}_meansgndiff`] = mean(changes.map(Math.sign));
      if (name !== "stde") fields[`${name}_stdn`] = std(curve) / range(curve);
    }
    return fields;
  },
});
