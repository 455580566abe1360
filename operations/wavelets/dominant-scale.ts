import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { argMax } from "../../numerics/summaries.js";
import { positiveNumber } from "../shared/parameters.js";
import { detailCoefficients, levelOrDeepest, noiseLevel, resolveLevel } from "../shared/wavelets.js";

/** Cycles per unit of scale in the strongest Fourier component of the 'db3' wavelet. */
const CENTRE_FREQUENCY = 0.8;

export const dominantScale = defineOperation({
  name: "WL_scal2frq",
  description:
    "The dominant dyadic time scale: the wavelet level whose coefficients have the largest median magnitude.",
  keywords: ["wavelet"],
  reference: "standin",
  parameters: z.tuple([z.literal("db3"), levelOrDeepest, positiveNumber]),
  outputs: {
    lmax: "the dominant level",
    pf: "pseudo-frequency of the dominant level",
    period: "period of the dominant level, the inverse of its pseudo-frequency",
  },
  calls: [{ label: "WL_scal2frq_db3_max_1", args: ["db3", "max", 1] }],
  compute(series, name, deepest, samplingPeriod) {
    const details = detailCoefficients(series, name).slice(0, resolveLevel(series, name, deepest));
    const level = argMax(Float64Array.from(details, noiseLevel)) + 1;
    const frequency = CENTRE_FREQUENCY / (2 ** level * samplingPeriod);
    return { lmax: level, pf: frequency, period: 1 / frequency };
  },
});
