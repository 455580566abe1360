import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { nextPowerOfTwo } from "../../numerics/fft.js";
import { fitCurve } from "../../numerics/fit/curve-fit.js";
import type { Fit } from "../../numerics/fit/goodness.js";
import { gaussians } from "../../numerics/fit/named-models.js";
import { fitRobustLine } from "../../numerics/fit/robust-line.js";
import { medianAbsoluteDeviation } from "../../numerics/order.js";
import { pow } from "../../numerics/powers.js";
import { taper, welchDensity } from "../../numerics/spectral-density.js";
import { argMax, isConstant, mean, sumOfSquares } from "../../numerics/summaries.js";
import { definedIf, whenDefined } from "../../numerics/undefined.js";
import { sequence } from "../../numerics/vectors.js";
import { empty, infinity, positiveNumber } from "../shared/parameters.js";

/** Frequencies with fewer cycles in a frame are too poorly resolved to use. */
const FEWEST_CYCLES = 5;
const DEVIATION_TO_SIGMA = 1.4826;

function logLogSpectrum(values: Float64Array): [logFrequency: Float64Array, logPower: Float64Array] {
  const frameLength = Math.max(Math.round(values.length / 8), 32);
  const isLongEnough = values.length >= frameLength + 3 * Math.floor(frameLength / 2);
  definedIf(isLongEnough && !isConstant(values), "the series is too short, or constant");
  const n = nextPowerOfTwo(frameLength);
  const density = welchDensity(values, taper("hamming", frameLength), n);
  const bins = sequence(1, n / 2).filter(
    (k) => k / n >= FEWEST_CYCLES / frameLength && density[k] > 0 && density[k] < Infinity,
  );
  definedIf(bins.length >= 10, "fewer than ten usable frequencies");
  return [bins.map((k) => Math.log10(k / n)), bins.map((k) => Math.log10(density[k]))];
}

/** A Gaussian at the highest point, if that rises above the noise. Its fitted width is √2 standard deviations. */
function nextPeak(x: Float64Array, flattened: Float64Array, threshold: number, widths: number[]): Fit | undefined {
  const noise = DEVIATION_TO_SIGMA * medianAbsoluteDeviation(flattened);
  const top = argMax(flattened);
  if (!(noise > 0 && flattened[top] >= threshold * noise * Math.sqrt(2 * Math.log(x.length)))) return undefined;
  const [narrowest, widest] = widths.map((width) => Math.SQRT2 * width);
  const start = [flattened[top], x[top], (narrowest + widest) / 2];
  const bounds = { lower: [0, x[0], narrowest], upper: [Infinity, x[x.length - 1], widest] };
  const fit = whenDefined(() => fitCurve(gaussians, x, flattened, start, bounds), undefined);
  return fit !== undefined && fit.coefficients[0] > 0 ? fit : undefined;
}

export const spectralParameters = defineOperation({
  name: "SP_Specparam",
  description:
    "Splits the Welch spectrum, on logarithmic axes, into a robust power-law background and Gaussian peaks that are " +
    "fitted one at a time while they rise above the noise (after Donoghue et al. 2020).",
  keywords: ["fourierSpectrum", "specparam"],
  fieldKeywords: { powerlaw: /^ap/, peaks: /Peak|^periodic/ },
  reference: "standin",
  parameters: z.tuple([
    z.literal("fixed"),
    z.int().min(0).max(100),
    positiveNumber,
    z.tuple([positiveNumber, positiveNumber]).refine(([low, high]) => low < high, "the narrowest width comes first"),
    empty,
    infinity,
  ]),
  outputs: {
    apExponent: "exponent χ of the 1/f^χ background",
    apOffset: "log₁₀ power of the background at 0.1 cycles per sample",
    numPeaks: "number of peaks found",
    maxPeakFreq: "frequency of the highest peak, in cycles per sample",
    maxPeakPower: "height of the highest peak above the background, in decades of power",
    maxPeakBW: "standard deviation of the highest peak, in decades of frequency",
    periodicFraction: "the peaks' sum of squares over that of the centred log spectrum",
  },
  calls: [{ label: "SP_Specparam_fixed_4_1", args: ["fixed", 4, 1, [0.02, 0.5], [], Infinity] }],
  compute({ values }, _mode, mostPeaks, threshold, widths) {
    const [logFrequency, logPower] = logLogSpectrum(values);
    const flattened = fitRobustLine(logFrequency, logPower).residuals;
    const peaks: Float64Array[] = [];
    let remainder = flattened;
    while (peaks.length < mostPeaks) {
      const peak = nextPeak(logFrequency, remainder, threshold, widths);
      if (peak === undefined) break;
      peaks.push(peak.coefficients);
      remainder = peak.residuals;
    }
    const periodic = flattened.map((value, i) => value - remainder[i]);
    const aperiodic = logPower.map((value, i) => value - periodic[i]);
    const { slope, intercept } = fitRobustLine(logFrequency, aperiodic);
    const [height, centre, width] = peaks.sort((a, b) => b[0] - a[0])[0] ?? [NaN, NaN, NaN];
    return {
      apExponent: -slope,
      apOffset: intercept - slope,
      numPeaks: peaks.length,
      maxPeakFreq: pow(10, centre),
      maxPeakPower: height,
      maxPeakBW: width / Math.SQRT2,
      periodicFraction: isConstant(logPower) ? NaN : sumOfSquares(periodic) / sumOfSquares(logPower, mean(logPower)),
    };
  },
});
