import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { powerSpectrum } from "../../numerics/fft.js";
import { entropy, sum } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { positiveInteger } from "../shared/parameters.js";

/** The energies of the wavelet coefficients at each level, then of the last scaling coefficients, up to a factor. */
function bandEnergies(values: Float64Array, levels: number): Float64Array {
  const n = values.length;
  const power = powerSpectrum(values, n);
  const energies = new Float64Array(levels + 1);
  for (let k = 0; 2 * k <= n; k++) {
    let remaining = k === 0 || 2 * k === n ? power[k] : 2 * power[k];
    // s = sin²(πf), which becomes 4s(1 − s) when the frequency doubles.
    for (let level = 0, s = Math.sin((Math.PI * k) / n) ** 2; level < levels; level++, s *= 4 * (1 - s)) {
      const squared = (1 - s) * (1 - s);
      const lowPassGain = squared * squared * (1 + s * (4 + s * (10 + 20 * s)));
      energies[level] += remaining * (1 - lowPassGain);
      remaining *= lowPassGain;
    }
    energies[levels] += remaining;
  }
  return energies;
}

export const waveletEntropy = defineOperation({
  name: "EN_wentropy",
  description:
    "Wavelet entropy (Rosso et al. 2001): how evenly the series' energy is spread over the octave bands of its " +
    "maximal-overlap wavelet transform, with a periodic boundary.",
  keywords: ["entropy", "wavelet"],
  reference: "standin",
  parameters: z.tuple([z.literal("sym4"), positiveInteger.max(20)]),
  outputs: "normalised entropy of the bands' energies: 0 if one holds it all, 1 if all hold the same",
  calls: [{ label: "EN_wentropy_sym4_5", args: ["sym4", 5] }],
  compute({ values, length }, _wavelet, levels) {
    definedIf(length >= 2 ** levels, "the series is too short for this many levels");
    const energies = bandEnergies(values, levels);
    definedIf(sum(energies) > 0, "the series has no energy");
    return entropy(energies, sum(energies)) / Math.log(levels + 1);
  },
});
