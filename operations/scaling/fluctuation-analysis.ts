import { z } from "zod";
import { type CallDeclaration, defineOperation } from "../../core/operation.js";
import { fitLine } from "../../numerics/fit/line.js";
import { allFinite, argMin, mean, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";
import { fieldsFor } from "../shared/declare.js";
import { empty, positiveInteger } from "../shared/parameters.js";
import { fluctuations, measureName, SMALLEST_SCALE, scalesOf } from "./fluctuation-measures.js";
import { scalingFit } from "./scaling-fit.js";

const FEWEST_SCALES = 8;

function fitMeanings(prefix: string, scales: string): Record<string, string> {
  const fit = `the log–log fit over ${scales}`;
  return {
    [`${prefix}linfitint`]: `intercept of ${fit}`,
    [`${prefix}alpha`]: `scaling exponent: the slope of ${fit}`,
    [`${prefix}se1`]: `standard error of the intercept of ${fit}`,
    [`${prefix}se2`]: `standard error of the slope of ${fit}`,
    [`${prefix}ssr`]: `mean squared residual of ${fit}`,
    [`${prefix}resac1`]: `lag-1 autocorrelation of the residuals of ${fit}`,
  };
}

function fitFields(prefix: string, logScales: Float64Array, logSizes: Float64Array): Record<string, number> {
  const { line, ssr, resac1 } = scalingFit(logScales, logSizes);
  return {
    [`${prefix}linfitint`]: line.intercept,
    [`${prefix}alpha`]: line.slope,
    [`${prefix}se1`]: line.interceptError,
    [`${prefix}se2`]: line.slopeError,
    [`${prefix}ssr`]: ssr,
    [`${prefix}resac1`]: resac1,
  };
}

const REGIME_MEANINGS = {
  logtausplit: "log of the scale that best splits the curve into two straight regimes",
  prop_r1: "share of the scales that lie in the first regime",
  ratsplitminerr: "mean squared residual of the best two lines over that of one",
  meanssr: "mean, over the possible splits, of the two lines' mean squared residual",
  stdssr: "standard deviation, over the possible splits, of the two lines' mean squared residual",
  ...fitMeanings("r1_", "the short scales"),
  ...fitMeanings("r2_", "the long scales"),
  alpharat: "scaling exponent at the short scales over that at the long scales",
};

/** The sum of squared residuals of the least-squares line. */
function lineError(x: Float64Array, y: Float64Array): number {
  const { slope, intercept } = fitLine(x, y);
  let squares = 0;
  for (let i = 0; i < x.length; i++) squares += (y[i] - intercept - slope * x[i]) ** 2;
  return squares;
}

/** The best pair of lines that share one scale. */
function regimeFields(logScales: Float64Array, logSizes: Float64Array, singleError: number): Record<string, number> {
  const n = logScales.length;
  const margin = Math.max(FEWEST_SCALES, Math.round(n / 4));
  if (n < 2 * margin) return fieldsFor(Object.keys(REGIME_MEANINGS), (field) => [field, NaN]);
  const errors = tabulate(n - 2 * margin + 1, (i) => {
    const short = lineError(logScales.subarray(0, margin + i), logSizes.subarray(0, margin + i));
    return (short + lineError(logScales.subarray(margin + i - 1), logSizes.subarray(margin + i - 1))) / n;
  });
  const split = margin + argMin(errors);
  const short = fitFields("r1_", logScales.subarray(0, split), logSizes.subarray(0, split));
  const long = fitFields("r2_", logScales.subarray(split - 1), logSizes.subarray(split - 1));
  return {
    logtausplit: logScales[split - 1],
    prop_r1: split / n,
    ratsplitminerr: errors[split - margin] / singleError,
    meanssr: mean(errors),
    stdssr: std(errors),
    ...short,
    ...long,
    alpharat: short.r1_alpha / long.r2_alpha,
  };
}

function call(measure: string, degree?: number, lag?: number): CallDeclaration {
  const label = ["SC_FluctAnal_2", measure, 50, degree, lag, "logi"].filter((part) => part !== undefined).join("_");
  return { label, args: [2, measure, 50, degree ?? [], lag ?? [], true] };
}

export const fluctuationAnalysis = defineOperation({
  name: "SC_FluctAnal",
  description:
    "Fluctuation analysis: how the cumulative sum's fluctuation in blocks grows with their length, from 5 samples to " +
    "half the series, by a robust power law and by two joined regimes. A block is measured by its values " +
    "('nothing'), end-to-end change, range, std or iqr, its residuals from a polynomial ('dfa') or their range " +
    "('rsrangefit'), or its range about its chord ('rsrange'). With a lag, only every lag-th sample is summed and, " +
    "as in hctsa, the sum is padded with zeros to whole blocks.",
  keywords: ["scaling"],
  reference: "standin",
  fieldReferences: { direct: ["logtausplit", "prop_r1", "meanssr", "stdssr"] },
  parameters: z.tuple([
    z.literal(2),
    measureName,
    z.int().min(FEWEST_SCALES).max(500),
    z.union([empty, z.int().min(0).max(3)]),
    z.union([empty, positiveInteger]),
    z.literal([true, 1]),
  ]),
  outputs: { ...fitMeanings("", "all the scales"), ...REGIME_MEANINGS },
  calls: [
    ...["nothing", "endptdiff", "range", "std", "iqr", "rsrange"].map((measure) => call(measure)),
    call("rsrangefit", 1),
    ...[0, 1, 2, 3].map((degree) => call("dfa", degree)),
    ...[2, 3].map((lag) => call("dfa", 1, lag)),
    { ...call("dfa", 2), label: "SC_FluctAnal_mag_2_dfa_50_2_logi", input: "zscore(abs(x_z))" },
    { ...call("dfa", 2), label: "SC_FluctAnal_sign_2_dfa_50_2_logi", input: "zscore(sign(x_z))" },
  ],
  cost: { milliseconds: 0.4, growth: 0.8 },
  compute(series, _order, measure, scaleCount, degree, lag) {
    definedIf(Math.floor(series.length / 2) > SMALLEST_SCALE, "too few scales");
    const scales = scalesOf(series, scaleCount);
    definedIf(scales.length >= FEWEST_SCALES, "too few scales");
    const logSizes = fluctuations(series, measure, { scaleCount, lag: lag ?? 0, degree: degree ?? 1 }).map(Math.log);
    definedIf(allFinite(logSizes), "a fluctuation is zero");
    const logScales = scales.map(Math.log);
    const whole = fitFields("", logScales, logSizes);
    return { ...whole, ...regimeFields(logScales, logSizes, whole.ssr) };
  },
});
