import type { Series } from "../../../core/series.js";
import { periodogram, taper, type WindowShape, welchDensity } from "../../../numerics/spectral-density.js";
import { isConstant } from "../../../numerics/summaries.js";
import { definedIf } from "../../../numerics/undefined.js";
import { cumulativeSum, tabulate } from "../../../numerics/vectors.js";
import { paddedModuli } from "../padded-moduli.js";

export const SPECTRUM_METHODS = ["fft", "periodogram", "welch"] as const;
export type SpectrumMethod = (typeof SPECTRUM_METHODS)[number];

/** A power spectrum at evenly spaced angular frequencies from 0 to π. */
export interface Spectrum {
  readonly spacing: number;
  readonly frequencies: Float64Array;
  readonly power: Float64Array;
  readonly logPower: Float64Array;
  /** The running sum of the power. */
  readonly cumulative: Float64Array;
}

/** Some of SP_Summaries' fields: their meanings, and how they are found. */
export interface SummaryGroup {
  readonly outputs: Readonly<Record<string, string>>;
  compute(spectrum: Spectrum): Record<string, number>;
}

function estimatePower(series: Series, method: SpectrumMethod, shape: WindowShape): Float64Array {
  if (method === "periodogram") return periodogram(series.values, shape);
  if (method === "fft") return paddedModuli(series).map((modulus) => (modulus * modulus) / (Math.PI * series.length));
  const window = taper(shape, Math.max(Math.min(256, Math.round(series.length / 4)), 16));
  return welchDensity(series.values, window).map((density) => density / (2 * Math.PI));
}

export function estimateSpectrum(series: Series, method: SpectrumMethod, shape: WindowShape): Spectrum {
  definedIf(!isConstant(series.values), "a constant series has no spectrum");
  const power = estimatePower(series, method, shape);
  const spacing = Math.PI / (power.length - 1);
  const frequencies = tabulate(power.length, (k) => k * spacing);
  return { spacing, frequencies, power, logPower: power.map(Math.log), cumulative: cumulativeSum(power) };
}
