/** Phases and the analytic signals of frequency bands. */
import type { Series } from "../../core/series.js";
import { type ComplexVector, inverseFft } from "../../numerics/fft.js";
import { evenGrid } from "../../numerics/vectors.js";
import { spectrumOf } from "../shared/fourier.js";

/** How many bins of the unpadded transform lie strictly between zero frequency and Nyquist's. */
export function usableBins(series: Series): number {
  return Math.floor((series.length - 1) / 2);
}

/** The analytic signal of the usable bins `first` … `last`. */
export function analyticSignal(series: Series, first: number, last: number): ComplexVector {
  const spectrum = spectrumOf(series, series.length);
  const re = new Float64Array(series.length);
  const im = new Float64Array(series.length);
  for (let k = first; k <= last; k++) {
    re[k] = 2 * spectrum.re[k];
    im[k] = 2 * spectrum.im[k];
  }
  inverseFft(re, im);
  return { re, im };
}

export function moduli({ re, im }: ComplexVector): Float64Array {
  const result = new Float64Array(re.length);
  for (let i = 0; i < re.length; i++) result[i] = Math.sqrt(re[i] * re[i] + im[i] * im[i]);
  return result;
}

/** In (−π, π]; the phase of zero is 0. */
export function phases({ re, im }: ComplexVector): Float64Array {
  const result = new Float64Array(re.length);
  // Adding 0 turns a negative zero, which would select −π, into a positive one.
  for (let i = 0; i < re.length; i++) result[i] = Math.atan2(im[i] + 0, re[i] + 0);
  return result;
}

/** Adds whole turns so that no step exceeds half a turn. */
export function unwrap(angles: Float64Array): Float64Array {
  const unwrapped = angles.slice();
  for (let i = 1, turns = 0; i < angles.length; i++) {
    const step = angles[i] - angles[i - 1];
    if (Math.abs(step) > Math.PI) turns -= Math.sign(step);
    unwrapped[i] += 2 * Math.PI * turns;
  }
  return unwrapped;
}

/** For each angle, which of `count` equal bins of [−π, π] holds it. */
export function phaseBins(angles: Float64Array, count: number): Int32Array {
  const edges = evenGrid(-Math.PI, Math.PI, count + 1);
  const bins = new Int32Array(angles.length);
  for (let i = 0; i < angles.length; i++) {
    const nearestEdge = Math.round((angles[i] / (2 * Math.PI) + 0.5) * count);
    bins[i] = Math.min(count - 1, angles[i] < edges[nearestEdge] ? nearestEdge - 1 : nearestEdge);
  }
  return bins;
}

export function totalsByBin(bins: Int32Array, weights: Float64Array, count: number): Float64Array {
  const totals = new Float64Array(count);
  for (let i = 0; i < bins.length; i++) totals[bins[i]] += weights[i];
  return totals;
}
