import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { inverseRealFft } from "../../numerics/fft.js";
import { fitLine } from "../../numerics/fit/line.js";
import { detrendPolynomial } from "../../numerics/fit/polynomial.js";
import { argMax, isConstant, mean, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { sequence } from "../../numerics/vectors.js";
import { positiveInteger } from "../shared/parameters.js";
import { paddedModuli, ZERO_BIN_NOTE } from "./padded-moduli.js";

const ENVELOPE_DEGREE = 4;

export const cepstrum = defineOperation({
  name: "SP_Cepstrum",
  description:
    "Whether the spectrum holds a comb of harmonics, and its fundamental period: the highest point of the real " +
    `cepstrum, once a quartic envelope is taken from the log spectrum. ${ZERO_BIN_NOTE}`,
  keywords: ["fourierSpectrum", "cepstrum", "periodicity"],
  reference: "none",
  fieldReferences: { direct: ["period"] },
  parameters: z
    .tuple([positiveInteger, positiveInteger])
    .refine(([longest, shortest]) => longest > shortest, "the longest period must exceed the shortest"),
  outputs: {
    period: "the period, in samples, at which the cepstrum is highest",
    CPP: "cepstral peak prominence: the peak's height above the cepstrum's linear trend",
    peakRatio: "the peak's height above the mean, in standard deviations of the cepstrum",
    rahmonicRatio: "the prominence at twice the period over that at the period",
    meanCeps: "mean of the cepstrum over the periods searched",
  },
  calls: [{ label: "SP_Cepstrum_100_4", args: [100, 4] }],
  compute(series, longest, shortest) {
    definedIf(series.length >= 4 * longest && !isConstant(series.values), "the series is too short, or constant");
    const logModuli = paddedModuli(series).map((modulus) => Math.log(modulus + Number.EPSILON));
    const ripple = detrendPolynomial(logModuli, ENVELOPE_DEGREE);
    const coefficients = inverseRealFft({ re: ripple, im: new Float64Array(ripple.length) }, 2 * (ripple.length - 1));
    const searched = coefficients.subarray(shortest, longest + 1);
    const period = shortest + argMax(searched);
    const { slope, intercept } = fitLine(sequence(shortest, longest), searched);
    const prominenceAt = (lag: number): number => coefficients[lag] - (intercept + slope * lag);
    const prominence = prominenceAt(period);
    const spread = std(searched);
    return {
      period,
      CPP: prominence,
      peakRatio: spread > 0 ? (coefficients[period] - mean(searched)) / spread : NaN,
      rahmonicRatio: prominence > 0 ? prominenceAt(2 * period) / prominence : NaN,
      meanCeps: mean(searched),
    };
  },
});
