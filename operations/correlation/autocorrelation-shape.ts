import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import type { Series } from "../../core/series.js";
import { turningPoints } from "../../numerics/crossings.js";
import { type CurveModel, fitCurve } from "../../numerics/fit/curve-fit.js";
import { mean, meanAbsolute, min, std, sum } from "../../numerics/summaries.js";
import { definedIf, whenDefined } from "../../numerics/undefined.js";
import { absolute, sequence } from "../../numerics/vectors.js";
import { Autocorrelation, autocorrelationOf } from "../shared/autocorrelation.js";

const COMMON_OUTPUTS = {
  Nac: "how many lags the autocorrelation lasts before it is lost in noise",
  nminima: "number of local minima of the kept autocorrelation",
  meanminima: "mean curvature at its local minima",
  meanmaxima: "magnitude of the mean curvature at its local maxima",
  pextrema: "its local extrema per kept lag",
  sumacf: "sum of the kept autocorrelations, lag 0 included",
  meanacf: "mean of the kept autocorrelations",
  ac1: "lag-1 autocorrelation of the sequence of kept autocorrelations",
};
const DROWN_OUTPUTS = {
  sumabsacf: "sum of the magnitudes of the kept autocorrelations",
  meanabsacf: "mean magnitude of the kept autocorrelations",
  actau: "first negative value of that sequence's own autocorrelation; NaN if the sequence is all positive",
};
const DECAY_OUTPUTS = {
  decayTimescale: "time constant 1/b of the fit of exp(−b·lag) to the kept autocorrelation",
  fexpacf_r2: "r² of that exponential fit",
  fexpacf_stdres: "std of the autocorrelation minus the growing exponential exp(+b·lag), as in hctsa",
};

const unitDecay: CurveModel = (lags, coefficients, values, jacobian) => {
  for (let i = 0; i < lags.length; i++) {
    values[i] = Math.exp(-coefficients[0] * lags[i]);
    jacobian[i] = -lags[i] * values[i];
  }
};

function describeDecay(kept: Float64Array): Record<keyof typeof DECAY_OUTPUTS, number> {
  const lags = sequence(0, kept.length - 1);
  const fit = kept.length < 4 ? undefined : whenDefined(() => fitCurve(unitDecay, lags, kept, [0.5]), undefined);
  const rate = fit?.coefficients[0] ?? NaN;
  return {
    decayTimescale: 1 / rate,
    fexpacf_r2: fit?.r2 ?? NaN,
    fexpacf_stdres: std(kept.map((value, lag) => value - Math.exp(rate * lag))),
  };
}

function untilDrowned(series: Series, isSigned: boolean): Float64Array {
  const correlation = autocorrelationOf(series);
  definedIf(correlation.isDefined, "the series has no autocorrelation");
  const noise = 2 / Math.sqrt(series.length);
  if (isSigned) {
    const last = noise > 1 ? 0 : correlation.firstBelow(noise);
    return correlation.upTo(correlation.at(last) > 0 ? last : last - 1);
  }
  let last = 1;
  while (last < series.length - 1 && Math.abs(correlation.at(last)) >= noise) last++;
  return correlation.upTo(last);
}

export const autocorrelationShape = defineOperation({
  name: "CO_AutoCorrShape",
  description:
    "The length, area, wiggles and decay of the autocorrelation function, up to the lag where its magnitude (drown) or its value (posDrown) first falls under 2/√N.",
  keywords: ["correlation"],
  reference: "direct",
  fieldReferences: { standin: /^(decayTimescale|fexpacf_)/ },
  parameters: z.tuple([z.enum(["drown", "posDrown"])]),
  outputs: (stop) => ({ ...COMMON_OUTPUTS, ...(stop === "drown" ? DROWN_OUTPUTS : DECAY_OUTPUTS) }),
  calls: ["drown", "posDrown"].map((stop) => ({ label: `CO_AutoCorrShape_${stop}`, args: [stop] })),
  compute(series, stop) {
    const kept = untilDrowned(series, stop === "posDrown");
    const { peaks, troughs } = turningPoints(kept);
    const meanCurvature = (lags: number[]): number =>
      mean(Float64Array.from(lags, (lag) => kept[lag + 1] - 2 * kept[lag] + kept[lag - 1]));
    const own = kept.length > 5 ? new Autocorrelation(kept) : undefined;
    const common = {
      nminima: troughs.length,
      meanminima: meanCurvature(troughs),
      meanmaxima: Math.abs(meanCurvature(peaks)),
      pextrema: (peaks.length + troughs.length) / kept.length,
      sumacf: sum(kept),
      meanacf: mean(kept),
      ac1: own?.at(1) ?? NaN,
    };
    if (stop === "posDrown") return { ...common, Nac: kept.length, ...describeDecay(kept) };
    return {
      ...common,
      Nac: kept.length - 1,
      sumabsacf: sum(absolute(kept)),
      meanabsacf: meanAbsolute(kept),
      actau: own && min(kept) <= 0 ? own.at(own.firstBelow()) : NaN,
    };
  },
});
