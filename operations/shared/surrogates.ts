/** Random series that keep chosen properties of a series (Theiler et al. 1992; Schreiber and Schmitz 1996). */
import { intermediate, type Series } from "../../core/series.js";
import { type ComplexVector, inverseRealFft, realFft } from "../../numerics/fft.js";
import { sorted, sortOrder } from "../../numerics/order.js";
import { setPhases } from "../../numerics/phasors.js";
import { RandomStream } from "../../numerics/random.js";
import { toNormalQuantiles } from "../../numerics/special/normal.js";
import { spectrumOf } from "./fourier.js";
import { ascendingOrder, sortedValues } from "./sorted.js";

/** Random phases, amplitude-adjusted random phases, or a shuffle. */
export const SURROGATE_METHODS = ["RP", "AAFT", "RandPerm"] as const;
export type SurrogateMethod = (typeof SURROGATE_METHODS)[number];

/** A set of surrogates with more samples than this is made afresh for each use instead of being kept. */
const MOST_KEPT_SAMPLES = 2 ** 21;
const MOST_REFINEMENTS = 100;
const REFINEMENT_TOLERANCE = 1e-5;

/** Puts the r-th smallest value at the r-th position of `order`. */
function arranged(ascending: Float64Array, order: Int32Array): Float64Array {
  const values = new Float64Array(order.length);
  for (let rank = 0; rank < order.length; rank++) values[order[rank]] = ascending[rank];
  return values;
}

/** As many normal draws as the series has samples, arranged like them. */
export function gaussianLike(series: Series, stream: RandomStream): Float64Array {
  // Uniforms sort faster than the normals that they become.
  return arranged(toNormalQuantiles(sorted(stream.uniforms(series.length))), ascendingOrder(series));
}

function shuffled(values: Float64Array, stream: RandomStream): Float64Array {
  const order = stream.permutation(values.length);
  const result = new Float64Array(values.length);
  for (let t = 0; t < result.length; t++) result[t] = values[order[t]];
  return result;
}

/** Overwrites the spectrum's phases, except at zero frequency and Nyquist's, and transforms it back. */
function withRandomPhases(spectrum: ComplexVector, n: number, stream: RandomStream): Float64Array {
  setPhases(spectrum, 1, stream.uniforms(Math.floor((n - 1) / 2)));
  return inverseRealFft(spectrum, n);
}

function drawSurrogate(series: Series, method: SurrogateMethod, stream: RandomStream): Float64Array {
  const n = series.length;
  if (method === "RandPerm") return shuffled(series.values, stream);
  if (method === "RP") {
    const { re, im } = spectrumOf(series, n);
    return withRandomPhases({ re: re.slice(), im: im.slice() }, n, stream);
  }
  const gaussian = gaussianLike(series, stream);
  return arranged(sortedValues(series), sortOrder(withRandomPhases(realFft(gaussian), n, stream)));
}

/** The first surrogates of one method, made as they are needed. */
class KeptSurrogates {
  readonly #stream = new RandomStream();
  readonly #made: Float64Array[] = [];

  at(series: Series, method: SurrogateMethod, index: number): Float64Array {
    while (this.#made.length <= index) this.#made.push(drawSurrogate(series, method, this.#stream));
    return this.#made[index];
  }
}

const keptSurrogates = intermediate((_series, _method: SurrogateMethod) => new KeptSurrogates());

/** What `describe` makes of each of the first `count` surrogates from a fresh stream. It must not change them. */
export function mapSurrogates<Result>(
  series: Series,
  method: SurrogateMethod,
  count: number,
  describe: (surrogate: Float64Array) => Result,
): Result[] {
  if (count * series.length <= MOST_KEPT_SAMPLES) {
    const kept = keptSurrogates(series, method);
    return Array.from({ length: count }, (_, index) => describe(kept.at(series, method, index)));
  }
  const stream = new RandomStream();
  return Array.from({ length: count }, () => describe(drawSurrogate(series, method, stream)));
}

/** Gives the spectrum of n real values these moduli, and returns their mean change over all n frequencies. */
function imposeModuli({ re, im }: ComplexVector, moduli: Float64Array, n: number): number {
  let mismatch = 0;
  for (let k = 0; k < moduli.length; k++) {
    const modulus = Math.sqrt(re[k] * re[k] + im[k] * im[k]);
    mismatch += (k === 0 || 2 * k === n ? 1 : 2) * Math.abs(moduli[k] - modulus);
    if (modulus === 0) {
      re[k] = moduli[k];
      continue;
    }
    const gain = moduli[k] / modulus;
    re[k] *= gain;
    im[k] *= gain;
  }
  return mismatch / n;
}

function refine(start: Float64Array, ascending: Float64Array, moduli: Float64Array): Float64Array {
  const n = start.length;
  let spectrum = realFft(start);
  imposeModuli(spectrum, moduli, n);
  let best = start;
  let leastMismatch = Infinity;
  let previousMismatch = Infinity;
  for (let pass = 0; pass < MOST_REFINEMENTS; pass++) {
    const iterate = arranged(ascending, sortOrder(inverseRealFft(spectrum, n)));
    spectrum = realFft(iterate);
    const mismatch = imposeModuli(spectrum, moduli, n);
    if (mismatch < leastMismatch) [best, leastMismatch] = [iterate, mismatch];
    if (Math.abs(mismatch - previousMismatch) <= REFINEMENT_TOLERANCE) break;
    previousMismatch = mismatch;
  }
  return best;
}

/** Surrogates with exactly the series' values and nearly its spectrum. Each takes one permutation from the stream. */
export function iteratedSurrogates(series: Series, count: number, stream: RandomStream): Float64Array[] {
  const { re, im } = spectrumOf(series, series.length);
  const moduli = re.map((real, k) => Math.sqrt(real * real + im[k] * im[k]));
  return Array.from({ length: count }, () => refine(shuffled(series.values, stream), sortedValues(series), moduli));
}
