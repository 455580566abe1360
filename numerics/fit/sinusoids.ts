/** Fitting sums of sinusoids a·sin(b·t + c) to values at the times t = 1 … n. */
import { powerSpectrum } from "../fft.js";
import { argMax } from "../summaries.js";
import { sequence } from "../vectors.js";
import { type CurveModel, fitCurve } from "./curve-fit.js";
import { type Fit, requireFittable } from "./goodness.js";

const PADDING = 4;
/** The phase advances by rotation, and is computed afresh this often so that rounding cannot build up. */
const ROTATIONS = 64;

const sinusoids: CurveModel = (times, coefficients, values, jacobian) => {
  const n = times.length;
  values.fill(0);
  for (let first = 0; first < coefficients.length; first += 3) {
    const amplitude = coefficients[first];
    const frequency = coefficients[first + 1];
    const stepSine = Math.sin(frequency);
    const stepCosine = Math.cos(frequency);
    for (let start = 0; start < n; start += ROTATIONS) {
      let sine = Math.sin(frequency * times[start] + coefficients[first + 2]);
      let cosine = Math.cos(frequency * times[start] + coefficients[first + 2]);
      for (let i = start, end = Math.min(n, start + ROTATIONS); i < end; i++) {
        values[i] += amplitude * sine;
        jacobian[first * n + i] = sine;
        jacobian[(first + 1) * n + i] = amplitude * cosine * times[i];
        jacobian[(first + 2) * n + i] = amplitude * cosine;
        const nextSine = sine * stepCosine + cosine * stepSine;
        cosine = cosine * stepCosine - sine * stepSine;
        sine = nextSine;
      }
    }
  }
};

/** The sinusoid at the peak of the zero-padded spectrum, with its least-squares amplitude and phase. */
function strongestSinusoid(values: Float64Array): [amplitude: number, frequency: number, phase: number] {
  const n = values.length;
  const peak = 2 + argMax(powerSpectrum(values, PADDING * n).subarray(2, 2 * n - 1));
  const frequency = (2 * Math.PI * peak) / (PADDING * n);
  let sineSquares = 0;
  let crossProducts = 0;
  let onSine = 0;
  let onCosine = 0;
  for (let t = 1; t <= n; t++) {
    const sine = Math.sin(frequency * t);
    const cosine = Math.cos(frequency * t);
    sineSquares += sine * sine;
    crossProducts += sine * cosine;
    onSine += sine * values[t - 1];
    onCosine += cosine * values[t - 1];
  }
  const cosineSquares = n - sineSquares;
  const determinant = sineSquares * cosineSquares - crossProducts * crossProducts;
  const sinePart = (onSine * cosineSquares - onCosine * crossProducts) / determinant;
  const cosinePart = (onCosine * sineSquares - onSine * crossProducts) / determinant;
  return [Math.hypot(sinePart, cosinePart), frequency, Math.atan2(cosinePart, sinePart)];
}

/** One sinusoid; or, given a finished fit, its terms and one more that starts from its residuals. */
export function fitSinusoids(values: Float64Array, previous?: Fit): Fit {
  const times = sequence(1, values.length);
  const earlier = previous?.coefficients ?? [];
  requireFittable(times, values, earlier.length + 3);
  return fitCurve(sinusoids, times, values, [...earlier, ...strongestSinusoid(previous?.residuals ?? values)]);
}
