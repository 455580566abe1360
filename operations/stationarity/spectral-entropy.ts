import { powerSpectrum } from "../../numerics/fft.js";
import { entropy, isConstant, mean, sum } from "../../numerics/summaries.js";
import { shifted } from "../../numerics/vectors.js";

/** The entropy of the one-sided periodogram, over its largest possible value. */
export function spectralEntropy(window: Float64Array): number {
  if (isConstant(window)) return NaN;
  const power = powerSpectrum(shifted(window, mean(window)), window.length);
  return entropy(power, sum(power)) / Math.log(power.length);
}
