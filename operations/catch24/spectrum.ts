import { intermediate } from "../../core/series.js";
import { nextPowerOfTwo, powerSpectrum } from "../../numerics/fft.js";
import { countAtMost } from "../../numerics/order.js";
import { defineShapeFeature } from "./define.js";

/** The one-sided power up to each frequency, of the whole series padded with zeros to a power of two. */
const cumulativePower = intermediate(({ values, length }) => {
  const padded = nextPowerOfTwo(length);
  const totals = powerSpectrum(values, padded);
  const unit = 1 / (length * padded);
  for (let j = 0, total = 0; j < totals.length; j++) {
    total += j === 0 || j === totals.length - 1 ? totals[j] : 2 * totals[j];
    totals[j] = total * unit;
  }
  return totals;
});

export const lowFrequencyPower = defineShapeFeature({
  feature: "low_freq_power",
  name: "SP_Summaries_welch_rect_area_5_1",
  keywords: ["fourierSpectrum"],
  meaning: "power in the lowest fifth of the frequencies",
  description: "How much of the variance is slow, from the periodogram of the z-scores with no taper.",
  compute(series) {
    const totals = cumulativePower(series);
    return totals.length < 5 ? 0 : totals[Math.floor(totals.length / 5) - 1];
  },
});

export const medianFrequency = defineShapeFeature({
  feature: "centroid_freq",
  name: "SP_Summaries_welch_rect_centroid",
  keywords: ["fourierSpectrum"],
  meaning: "angular frequency below which half the power lies",
  description: "The median frequency, in radians a sample, of the periodogram of the z-scores with no taper.",
  compute(series) {
    const totals = cumulativePower(series);
    const last = totals.length - 1;
    return (Math.PI * countAtMost(totals, totals[last] / 2)) / last;
  },
});
