/** The continuous wavelet transform at whole-number scales, from the running integral of a tabulated wavelet. */
import { type ComplexVector, fastLength, inverseRealFft, realFft } from "../fft.js";
import { dotAt } from "../linalg/matrix.js";
import { rootMeanSquare } from "../summaries.js";
import { cumulativeSum, tabulate } from "../vectors.js";
import { WAVELETS, type Wavelet } from "./filters.js";

const REFINEMENTS = 9;
/** A coefficient this small, next to the typical step, may be mostly the Fourier transform's rounding. */
const DOUBTFUL_SHARE = 1e-7;

/** A filter's wavelet across its support, by the cascade algorithm. */
function cascade({ scaling, wavelet }: Wavelet): Float64Array {
  let shape = wavelet;
  for (let pass = 0; pass < REFINEMENTS; pass++) {
    const finer = new Float64Array(2 * shape.length + scaling.length - 2);
    for (let i = 0; i < shape.length; i++) {
      for (let m = 0; m < scaling.length; m++) finer[2 * i + m] += shape[i] * scaling[m];
    }
    shape = finer;
  }
  const density = 2 ** (REFINEMENTS + 1);
  return tabulate((scaling.length - 1) * density + 1, (i) => Math.sqrt(density) * (shape[i - 1] ?? 0));
}

function morlet(): Float64Array {
  return tabulate(1024, (i) => {
    const x = -8 + (16 * i) / 1023;
    return Math.exp((-x * x) / 2) * Math.cos(5 * x);
  });
}

const MOTHERS = { morl: { support: 16, shape: morlet }, db3: { support: 5, shape: () => cascade(WAVELETS.db3) } };
export type MotherName = keyof typeof MOTHERS;
const integrals: Partial<Record<MotherName, Float64Array>> = {};

/** The weights that one scale gives to the successive falls of the series. */
function tapsAt(name: MotherName, scale: number): Float64Array {
  const { support, shape } = MOTHERS[name];
  integrals[name] ??= cumulativeSum(shape());
  const integral = integrals[name];
  const intervals = integral.length - 1;
  const factor = (Math.sqrt(scale) * support) / intervals;
  const taps = new Float64Array(scale * support + 1);
  for (let k = 0; k < taps.length; k++) taps[k] = factor * integral[Math.floor((k * intervals) / (taps.length - 1))];
  return taps;
}

/** Σ taps(k)·v(t + k) for every t, from the n-point transform of v. */
function correlate(spectrum: ComplexVector, taps: Float64Array, n: number): Float64Array {
  const { re, im } = realFft(taps, n);
  for (let k = 0; k < re.length; k++) {
    const real = re[k];
    re[k] = spectrum.re[k] * real + spectrum.im[k] * im[k];
    im[k] = spectrum.im[k] * real - spectrum.re[k] * im[k];
  }
  return inverseRealFft({ re, im }, n);
}

/** The coefficients at the scales 1 … `scales`, a row of one for each sample after another. Zeros surround the values. */
export function continuousTransform(values: Float64Array, name: MotherName, scales: number): Float64Array {
  const length = values.length;
  const margin = Math.ceil((scales * MOTHERS[name].support) / 2);
  const falls = new Float64Array(length + 2 * margin + 1);
  for (let t = 0; t <= length; t++) falls[margin + t] = (t > 0 ? values[t - 1] : 0) - (t < length ? values[t] : 0);
  const n = fastLength(falls.length);
  const spectrum = realFft(falls, n);
  const doubtful = DOUBTFUL_SHARE * rootMeanSquare(falls);
  const coefficients = new Float64Array(scales * length);
  for (let scale = 1; scale <= scales; scale++) {
    const taps = tapsAt(name, scale);
    const start = margin - ((taps.length - 1) >> 1);
    const row = correlate(spectrum, taps, n).subarray(start, start + length);
    // Summed directly, a flat stretch gives exactly zero.
    for (let t = 0; t < length; t++) {
      if (Math.abs(row[t]) < doubtful) row[t] = dotAt(taps, 0, falls, start + t, taps.length);
    }
    coefficients.set(row, (scale - 1) * length);
  }
  return coefficients;
}
