import { intermediate } from "../../core/series.js";
import { realFft } from "../../numerics/fft.js";

/** Bins 0 … ⌊n/2⌋ of the Fourier transform of the series, padded with zeros to n. */
export const spectrumOf = intermediate((series, n: number) => realFft(series.values, n));
