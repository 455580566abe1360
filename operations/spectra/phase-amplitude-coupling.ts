import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { entropy, max, sum } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { analyticSignal, moduli, phaseBins, phases, totalsByBin, usableBins } from "./phases.js";

/** How far the mean amplitudes in the phase bins are from being equal. */
function modulationIndex(bins: Int32Array, counts: Float64Array, amplitudes: Float64Array): number {
  const means = totalsByBin(bins, amplitudes, counts.length).map((total, bin) => total / Math.max(1, counts[bin]));
  return 1 - entropy(means, sum(means)) / Math.log(counts.length);
}

export const phaseAmplitudeCoupling = defineOperation({
  name: "SP_PhaseAmpCoupling",
  description:
    "Whether the phase of a slower band modulates the amplitude of a faster one: the modulation index of Tort et al. " +
    "(2010) for every pair of equal-width frequency bands.",
  keywords: ["fourierSpectrum", "nonlinear"],
  reference: "direct",
  parameters: z.tuple([z.int().min(3).max(20), z.literal("full"), z.int().min(2).max(360)]),
  outputs: {
    maxMI: "largest modulation index among the pairs of bands",
    entropyMI: "how evenly the modulation is spread over the pairs: 1 if equally",
  },
  calls: [{ label: "SP_PhaseAmpCoupling_5_full_18", args: [5, "full", 18] }],
  compute(series, bandCount, _length, binCount) {
    const usable = usableBins(series);
    definedIf(usable >= 2 * bandCount, "every band needs two frequencies");
    const edge = (band: number): number => Math.round((band * usable) / bandCount);
    const signals = Array.from({ length: bandCount }, (_, band) =>
      analyticSignal(series, edge(band) + 1, edge(band + 1)),
    );
    const amplitudes = signals.map(moduli);
    const ones = new Float64Array(series.length).fill(1);
    const indices = Float64Array.from(
      signals.slice(0, -1).flatMap((slow, band) => {
        const bins = phaseBins(phases(slow), binCount);
        const counts = totalsByBin(bins, ones, binCount);
        return amplitudes.slice(band + 1).map((fast) => modulationIndex(bins, counts, fast));
      }),
    );
    const positive = indices.filter((index) => index > 0);
    return {
      maxMI: max(indices),
      entropyMI: positive.length > 0 ? entropy(positive, sum(positive)) / Math.log(indices.length) : NaN,
    };
  },
});
