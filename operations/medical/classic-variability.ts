import { defineOperation } from "../../core/operation.js";
import { nextPowerOfTwo, powerSpectrum } from "../../numerics/fft.js";
import { fieldsFor } from "../shared/declare.js";
import { poincareAxes, shareOfLargeSteps, triangularIndex } from "./heart-rate-measures.js";

const THOUSANDTHS = [5, 10, 20, 30, 40];

/** The power in each band of the Hann-windowed periodogram, as a percentage of the total. */
function bandShares(values: Float64Array): { vlf: number; lf: number; hf: number } {
  const n = values.length;
  const size = Math.max(256, nextPowerOfTwo(n));
  const windowed = values.map((value, t) => value * (0.5 - 0.5 * Math.cos((2 * Math.PI * t) / (n - 1))));
  const power = powerSpectrum(windowed, size);
  const band = (low: number, high: number): number => {
    let total = 0;
    for (let k = 0; k <= size / 2; k++) {
      const frequency = (2 * Math.PI * k) / size;
      if (frequency >= low && frequency <= high) total += k === 0 || k === size / 2 ? power[k] : 2 * power[k];
    }
    return total;
  };
  const percent = band(0, Infinity) / 100;
  return { vlf: band(0, 0.04) / percent, lf: band(0.04, 0.15) / percent, hf: band(0.15, 0.4) / percent };
}

export const classicVariability = defineOperation({
  name: "MD_hrv_classic",
  description:
    "Standard measures of heart-rate variability applied to the z-scored series: sizeable steps, power in three " +
    "bands, and histogram and Poincaré geometry. As in hctsa, the clinical band limits in hertz are read as " +
    "radians per sample.",
  keywords: ["medical"],
  fieldKeywords: { fourierSpectrum: ["lfhf", "vlf", "lf", "hf"], distribution: ["tri"] },
  reference: "direct",
  fieldReferences: { standin: ["tri"] },
  outputs: {
    ...fieldsFor(THOUSANDTHS, (limit) => [`pnn${limit}`, `share of the steps larger than ${limit / 1000}`]),
    lfhf: "power in the low band over power in the high band",
    vlf: "percentage of the power up to 0.04 radians per sample",
    lf: "percentage of the power from 0.04 to 0.15 radians per sample",
    hf: "percentage of the power from 0.15 to 0.4 radians per sample",
    tri: "number of values over the count of the fullest of 10 bins",
    SD2: "spread of the Poincaré plot along its diagonal, times 1000",
  },
  calls: [{ label: "MD_hrv_classic" }],
  cost: { milliseconds: 0.3 },
  compute(series) {
    const bands = bandShares(series.values);
    return {
      ...fieldsFor(THOUSANDTHS, (limit) => [`pnn${limit}`, shareOfLargeSteps(series, 1, limit / 1000)]),
      ...bands,
      lfhf: bands.lf / bands.hf,
      tri: triangularIndex(series, 10),
      SD2: poincareAxes(series).SD2,
    };
  },
});
