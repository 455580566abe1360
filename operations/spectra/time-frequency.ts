import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { framePowers, taper } from "../../numerics/spectral-density.js";
import {
  argMax,
  entropy,
  max,
  mean,
  min,
  proportion,
  range,
  std,
  sum,
  sumOfSquares,
} from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { positiveInteger } from "../shared/parameters.js";

const NORMAL_95_PERCENT_BOUND = 1.959963984540054;

/** The mean, standard deviation and spectral kurtosis of each bin's power over the frames. */
function describeBins(frames: Float64Array[], unit: number): Record<"means" | "spreads" | "kurtoses", Float64Array> {
  const count = frames.length;
  const [means, spreads, kurtoses] = [0, 1, 2].map(() => new Float64Array(frames[0].length));
  const course = new Float64Array(count);
  for (let k = 0; k < means.length; k++) {
    for (let j = 0; j < count; j++) course[j] = frames[j][k] / unit;
    means[k] = mean(course);
    spreads[k] = std(course);
    kurtoses[k] = (((count + 1) / (count - 1)) * (sumOfSquares(course) / count)) / (means[k] * means[k]) - 2;
  }
  return { means, spreads, kurtoses };
}

export const timeFrequency = defineOperation({
  name: "SP_SpectralTimeFreq",
  description:
    "How the spectrum changes over half-overlapping Hamming-windowed frames: the spectral kurtosis of each frequency " +
    "(Antoni 2006), which is high where power comes in bursts, and the spectral entropy of each frame.",
  keywords: ["fourierSpectrum", "spectrogram"],
  fieldKeywords: { stationarity: /^se_|^sk_fracAboveThresh$/, entropy: /^se_/ },
  reference: "standin",
  parameters: z.tuple([positiveInteger]),
  outputs: {
    sk_max: "largest spectral kurtosis over the frequencies",
    sk_mean: "mean spectral kurtosis",
    sk_std: "standard deviation of the spectral kurtosis",
    sk_range: "range of the spectral kurtosis",
    sk_fracAboveThresh: "share of the frequencies whose kurtosis exceeds the 95% bound for Gaussian noise",
    sk_freqAtMax: "angular frequency of the largest spectral kurtosis",
    sk_meanSpread: "standard deviation of the power over the frames, averaged over the frequencies",
    sk_meanCentroid: "2π times the mean power over all frames and frequencies",
    se_mean: "mean normalised spectral entropy of the frames",
    se_std: "standard deviation of the frames' spectral entropies",
    se_max: "largest spectral entropy of a frame",
    se_min: "smallest spectral entropy of a frame",
    se_range: "range of the frames' spectral entropies",
  },
  calls: [{ label: "SP_SpectralTimeFreq_20", args: [20] }],
  compute({ values }, windowCount) {
    const window = taper("hamming", Math.max(8, Math.round(values.length / windowCount)));
    const frames = framePowers(values, window, Math.round(window.length / 2), window.length);
    definedIf(frames.length >= 4, "fewer than four frames");
    const { means, spreads, kurtoses } = describeBins(frames, sum(window) ** 2);
    const entropies = Float64Array.from(frames, (power) => entropy(power, sum(power)) / Math.log(power.length));
    const bound = (2 * NORMAL_95_PERCENT_BOUND) / Math.sqrt(frames.length);
    return {
      sk_max: max(kurtoses),
      sk_mean: mean(kurtoses),
      sk_std: std(kurtoses),
      sk_range: range(kurtoses),
      sk_fracAboveThresh: proportion(kurtoses, (kurtosis) => kurtosis > bound),
      sk_freqAtMax: (2 * Math.PI * Math.max(0, argMax(kurtoses))) / window.length,
      sk_meanSpread: mean(spreads),
      sk_meanCentroid: 2 * Math.PI * mean(means),
      se_mean: mean(entropies),
      se_std: std(entropies),
      se_max: max(entropies),
      se_min: min(entropies),
      se_range: range(entropies),
    };
  },
});
