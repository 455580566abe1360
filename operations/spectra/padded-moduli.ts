import { intermediate } from "../../core/series.js";
import { nextPowerOfTwo } from "../../numerics/fft.js";
import { sumOfSquares } from "../../numerics/summaries.js";
import { spectrumOf } from "../shared/fourier.js";
import { moduli } from "./phases.js";

export const ZERO_BIN_NOTE =
  "At zero frequency a centred series has only rounding residue; it is set to 1e-13, where hctsa uses it as it falls.";

/** The Fourier moduli of the series padded to a power of two, with a repeatable value at zero frequency. */
export const paddedModuli = intermediate((series) => {
  const result = moduli(spectrumOf(series, nextPowerOfTwo(series.length)));
  if (result[0] < 1e-9 * Math.sqrt(sumOfSquares(series.values))) result[0] = 1e-13;
  return result;
});
