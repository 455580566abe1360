import { z } from "zod";
import { type CallDeclaration, defineOperation } from "../../core/operation.js";
import { intermediate, Series } from "../../core/series.js";
import { pearson } from "../../numerics/correlation.js";
import { signChanges } from "../../numerics/crossings.js";
import { fitCurve } from "../../numerics/fit/curve-fit.js";
import { fitLine, lineResiduals } from "../../numerics/fit/line.js";
import { exponential } from "../../numerics/fit/named-models.js";
import { countBelow } from "../../numerics/order.js";
import { RandomStream } from "../../numerics/random.js";
import { mean, proportion, sumOfSquares } from "../../numerics/summaries.js";
import { definedIf, whenDefined } from "../../numerics/undefined.js";
import { difference, evenGrid } from "../../numerics/vectors.js";
import { autocorrelationAtLag } from "../shared/autocorrelation.js";
import { fieldsFor } from "../shared/declare.js";
import { defaultNormals } from "../shared/default-normals.js";
import { FEWEST_PAIRS, gaussianInformation } from "../shared/gaussian-information.js";
import { BINNINGS, type Binning, histogramInformationCurve } from "../shared/histogram-information.js";
import { autoInformation, ESTIMATORS, type Estimator, estimatorSetting } from "../shared/information.js";
import { lagRule, resolveLag } from "../shared/lag.js";
import { defaultSeed } from "../shared/parameters.js";

const LEVELS = evenGrid(0, 3, 50);
const PERCENTS = [75, 50, 25];
const LEVELS_IN_TENTHS = [5, 10, 15, 20];
/** The noisy copies of a longer series take too much memory to keep between calls. */
const LONGEST_KEPT = 50_000;

type Method = Binning | Estimator;

function withNoise({ values, length }: Series, level: number, draws: Float64Array): Series {
  const noisy = new Float64Array(length);
  for (let t = 0; t < length; t++) noisy[t] = values[t] + level * draws[t];
  return new Series(noisy);
}

function* passingCopies(series: Series): Generator<Series> {
  const stream = new RandomStream();
  for (const level of LEVELS) yield withNoise(series, level, stream.normals(series.length));
}

const keptCopies = intermediate((series) => {
  const draws = defaultNormals(LEVELS.length * series.length);
  return Array.from(LEVELS, (level, i) => withNoise(series, level, draws.subarray(i * series.length)));
});

function informationOf(copy: Series, lag: number, method: Method, setting: number | undefined): number {
  if (method === "gaussian") {
    if (lag > copy.length - FEWEST_PAIRS) return NaN;
    return gaussianInformation(pearson(copy.values.subarray(0, -lag), copy.values.subarray(lag)));
  }
  if (method === "kraskov1" || method === "kraskov2") return autoInformation(copy, lag, method, setting);
  return histogramInformationCurve(copy, method, setting ?? 10)(lag);
}

const informationByLevel = intermediate((series, lag: number, method: Method, setting: number | undefined) => {
  const curve: number[] = [];
  for (const copy of series.length <= LONGEST_KEPT ? keptCopies(series) : passingCopies(series)) {
    const information = informationOf(copy, lag, method, setting);
    definedIf(Number.isFinite(information), "the automutual information is not finite");
    curve.push(information);
  }
  return Float64Array.from(curve);
});

function describeFits(curve: Float64Array): Record<string, number> {
  const decay = whenDefined(() => fitCurve(exponential, LEVELS, curve, [curve[0], -1]), undefined);
  const line = fitLine(LEVELS, curve);
  return {
    fitexpa: decay?.coefficients[0] ?? NaN,
    fitexpb: decay?.coefficients[1] ?? NaN,
    fitexpr2: decay?.r2 ?? NaN,
    fitexprmse: decay?.rmse ?? NaN,
    fitlina: line.slope,
    fitlinb: line.intercept,
    linfit_mse: sumOfSquares(lineResiduals(LEVELS, curve, line)) / curve.length,
  };
}

const OUTPUTS = {
  pdec: "share of the steps up in noise at which the information falls",
  meanch: "mean change in the information from one noise level to the next",
  ac1: "lag-1 autocorrelation of the information across noise levels",
  ac2: "lag-2 autocorrelation of the information across noise levels",
  ...fieldsFor(PERCENTS, (percent) => [
    `firstUnder${percent}`,
    `first noise level with under ${percent}% of the noise-free information; 3 if none`,
  ]),
  ...fieldsFor(LEVELS_IN_TENTHS, (tenths) => [
    `ami_at_${tenths}`,
    `information at the first noise level of at least ${tenths / 10}`,
  ]),
  fitexpa: "height a of the fit of a·exp(b·level) to the information",
  fitexpb: "rate b of the fit of a·exp(b·level) to the information",
  fitexpr2: "r² of the exponential fit",
  fitexprmse: "root-mean-square error of the exponential fit",
  fitlina: "slope of the straight line of information on noise level",
  fitlinb: "intercept of the straight line of information on noise level",
  linfit_mse: "mean squared residual of the straight line",
  pcrossmean: "share of the steps at which the information crosses its mean",
};

function callsAt(lag: 1 | "ac"): CallDeclaration[] {
  return [
    ...["even", "quantiles", "std1"].map((method) => ({
      label: `CO_AddNoise_${lag}_${method}_10`,
      args: [lag, method, 10, "default"],
    })),
    {
      label: `CO_AddNoise_${lag}_gaussian`,
      args: [lag, "gaussian", [], "default"],
      fields: Object.keys(OUTPUTS).filter((field) => lag !== 1 || field !== "meanch"),
    },
    { label: `CO_AddNoise_${lag}_kraskov1_4`, args: [lag, "kraskov1", "4", "default"] },
  ];
}

export const addedNoise = defineOperation({
  name: "CO_AddNoise",
  description:
    "How the automutual information at one lag decays as white Gaussian noise is added, at 50 standard deviations from 0 to 3.",
  keywords: ["correlation", "AMI", "entropy"],
  reference: "standin",
  parameters: z.tuple([
    lagRule,
    z.enum([...BINNINGS, ...ESTIMATORS]),
    estimatorSetting.optional(),
    defaultSeed.default("default"),
  ]),
  outputs: OUTPUTS,
  calls: [...callsAt(1), ...callsAt("ac")],
  cost: { milliseconds: 3.5, growth: 1.05 },
  shares: "noise",
  compute(series, rule, method, setting) {
    const curve = informationByLevel(series, resolveLag(series, rule), method, setting);
    const steps = difference(curve);
    return {
      pdec: proportion(steps, (step) => step < 0),
      meanch: mean(steps),
      ac1: autocorrelationAtLag(curve, 1),
      ac2: autocorrelationAtLag(curve, 2),
      ...fieldsFor(PERCENTS, (percent) => [
        `firstUnder${percent}`,
        LEVELS.find((_, i) => curve[i] < (percent / 100) * curve[0]) ?? 3,
      ]),
      ...fieldsFor(LEVELS_IN_TENTHS, (tenths) => [`ami_at_${tenths}`, curve[countBelow(LEVELS, tenths / 10)]]),
      ...describeFits(curve),
      pcrossmean: signChanges(curve, mean(curve)).length / steps.length,
    };
  },
});
