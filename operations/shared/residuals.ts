/** The summary of what a model leaves unexplained (hctsa's MF_ResidualAnalysis), at a core and a full level. */
import { Series } from "../../core/series.js";
import { ksDistance } from "../../numerics/hypothesis/kolmogorov-smirnov.js";
import { isConstant, max, mean, meanAbsolute, min, std, zScore } from "../../numerics/summaries.js";
import { whenDefined } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";
import { Autocorrelation, autocorrelationOf } from "./autocorrelation.js";
import { selectArOrder } from "./autoregression.js";
import { overWindows } from "./windows.js";

const LAGS = 25;

export const CORE_RESIDUAL_OUTPUTS = {
  meane: "mean of the residuals",
  meanabs: "mean absolute residual",
  stde: "standard deviation of the residuals",
  maxonstd: "largest absolute residual over the residuals' standard deviation",
  ac1: "autocorrelation of the residuals at lag 1",
  ac2: "autocorrelation of the residuals at lag 2",
  ac3: "autocorrelation of the residuals at lag 3",
  propbth: "share of the lags 1 to 25 at which the residuals' autocorrelation is within ±2.6/√n",
  taurat: "first zero crossing of the residuals' autocorrelation over that of the modelled series",
  sws: "variation of the residuals' standard deviation between five windows, over their standard deviation",
  swm: "variation of the residuals' mean between five windows, over their standard deviation",
};

const { sws, swm, ...beforeWindows } = CORE_RESIDUAL_OUTPUTS;

export const FULL_RESIDUAL_OUTPUTS = {
  ...beforeWindows,
  ftbth: "first lag at which the residuals' autocorrelation is within ±2.6/√n; 26 if none up to 25 is",
  normksstat: "Kolmogorov–Smirnov distance of the standardised residuals from the normal distribution",
  sws,
  swm,
  popt: "order, up to 10, of the autoregression of the residuals that Schwarz's criterion prefers",
  minsbc: "Schwarz's criterion of the best autoregression of the standardised residuals",
};

export type CoreResidualSummary = Record<keyof typeof CORE_RESIDUAL_OUTPUTS, number>;
export type FullResidualSummary = Record<keyof typeof FULL_RESIDUAL_OUTPUTS, number>;

/** Only `taurat` uses the reference, the series that was modelled. As a `Series` it shares its autocorrelation. */
export function coreResidualSummary(residuals: Float64Array, reference: Series | Float64Array): CoreResidualSummary {
  return summarise(residuals, reference).core;
}

export function fullResidualSummary(residuals: Float64Array, reference: Series | Float64Array): FullResidualSummary {
  const { core, firstSmallLag } = summarise(residuals, reference);
  const scores = zScore(residuals);
  const selection = whenDefined(() => selectArOrder(scores, 10), undefined);
  return {
    ...core,
    ftbth: firstSmallLag,
    normksstat: ksDistance(scores),
    popt: selection?.order ?? NaN,
    minsbc: selection ? min(selection.criteria) : NaN,
  };
}

function summarise(
  residuals: Float64Array,
  reference: Series | Float64Array,
): { core: CoreResidualSummary; firstSmallLag: number } {
  const n = residuals.length;
  const spread = isConstant(residuals) && n > 0 ? 0 : std(residuals);
  const correlation = new Autocorrelation(residuals);
  const isSmall = tabulate(LAGS, (i) => Number(Math.abs(correlation.at(i + 1)) < 2.6 / Math.sqrt(n)));
  const referenceTime = autocorrelationOf(
    reference instanceof Series ? reference : new Series(reference),
  ).crossingPoint();
  const window = Math.floor(n / 5);
  const drift = (statistic: (values: Float64Array) => number): number =>
    window > 0 && spread > 0 ? std(overWindows(residuals, window, window, statistic)) / spread : NaN;
  const core = {
    meane: mean(residuals),
    meanabs: meanAbsolute(residuals),
    stde: spread,
    maxonstd: spread === 0 ? 0 : Math.max(max(residuals), -min(residuals)) / spread,
    ac1: correlation.at(1),
    ac2: correlation.at(2),
    ac3: correlation.at(3),
    propbth: mean(isSmall),
    taurat: referenceTime > 0 ? correlation.crossingPoint() / referenceTime : NaN,
    sws: drift(std),
    swm: drift(mean),
  };
  return { core, firstSmallLag: isSmall.indexOf(1) + 1 || LAGS + 1 };
}
