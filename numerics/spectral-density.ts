/** Windows, the power of overlapping frames, and spectral densities. */
import { nextPowerOfTwo, powerSpectrum } from "./fft.js";
import { sumOfSquares } from "./summaries.js";
import { definedIf } from "./undefined.js";

export type WindowShape = "rect" | "hamming" | "hann";

const COSINE_WEIGHTS = { rect: [1, 0], hamming: [0.54, 0.46], hann: [0.5, 0.5] } as const;

/** A symmetric window; Hann's is zero at both ends. */
export function taper(shape: WindowShape, length: number): Float64Array {
  const [level, swing] = COSINE_WEIGHTS[shape];
  const window = new Float64Array(length).fill(1);
  if (length < 2 || swing === 0) return window;
  for (let t = 0; 2 * t < length; t++) {
    window[t] = window[length - 1 - t] = level - swing * Math.cos((2 * Math.PI * t) / (length - 1));
  }
  return window;
}

/** How many whole frames fit. */
export function frameCount(length: number, frameLength: number, overlap: number): number {
  return Math.floor((length - overlap) / (frameLength - overlap));
}

/** For each windowed frame, the one-sided power at bins 0 … ⌊n/2⌋ of its n-point transform. */
export function framePowers(values: Float64Array, window: Float64Array, overlap: number, n: number): Float64Array[] {
  definedIf(window.length > overlap && window.length <= values.length, "no frame fits the series");
  const frame = new Float64Array(window.length);
  return Array.from({ length: frameCount(values.length, window.length, overlap) }, (_, index) => {
    const start = index * (window.length - overlap);
    for (let t = 0; t < frame.length; t++) frame[t] = values[start + t] * window[t];
    const power = powerSpectrum(frame, n);
    for (let k = 1; 2 * k < n; k++) power[k] *= 2;
    return power;
  });
}

/** The usual transform length for a window: a power of two, and at least 256. */
export function paddedLength(windowLength: number): number {
  return Math.max(256, nextPowerOfTwo(windowLength));
}

/** Welch's density per cycle/sample at the frequencies k/n, k = 0 … ⌊n/2⌋, from half-overlapping frames. */
export function welchDensity(
  values: Float64Array,
  window: Float64Array,
  n = paddedLength(window.length),
): Float64Array {
  const frames = framePowers(values, window, Math.floor(window.length / 2), n);
  const density = new Float64Array(frames[0].length);
  for (const power of frames) for (let k = 0; k < density.length; k++) density[k] += power[k];
  const divisor = frames.length * sumOfSquares(window);
  for (let k = 0; k < density.length; k++) density[k] /= divisor;
  return density;
}

/** The density per radian/sample of the whole windowed series, at the frequencies 2πk/n, n = `paddedLength`. */
export function periodogram(values: Float64Array, shape: WindowShape): Float64Array {
  const density = welchDensity(values, taper(shape, values.length));
  for (let k = 0; k < density.length; k++) density[k] /= 2 * Math.PI;
  return density;
}
