import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { realFft } from "../../numerics/fft.js";
import { quantile } from "../../numerics/order.js";
import { frameCount, taper } from "../../numerics/spectral-density.js";
import { entropy, max, mean, proportion, skewness, std, sum } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";
import { mapSurrogates } from "../shared/surrogates.js";

const SIGNIFICANCE = 0.05;

/** The Fourier coefficients of every frame: a bin's values over the frames are consecutive. */
interface FrameSpectra {
  readonly frames: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

function frameSpectra(values: Float64Array, window: Float64Array): FrameSpectra {
  const half = window.length / 2;
  const frames = frameCount(values.length, window.length, half);
  const re = new Float64Array(frames * (half + 1));
  const im = new Float64Array(re.length);
  const frame = new Float64Array(window.length);
  for (let index = 0, start = 0; index < frames; index++, start += half) {
    const centre = mean(values.subarray(start, start + frame.length));
    for (let t = 0; t < frame.length; t++) frame[t] = (values[start + t] - centre) * window[t];
    const spectrum = realFft(frame);
    for (let k = 0; k <= half; k++) {
      re[k * frames + index] = spectrum.re[k];
      im[k * frames + index] = spectrum.im[k];
    }
  }
  return { frames, re, im };
}

function pairBicoherence({ frames, re, im }: FrameSpectra, i: number, j: number): number {
  let real = 0;
  let imaginary = 0;
  let productPower = 0;
  let sumPower = 0;
  for (let a = i * frames, b = j * frames, c = a + b, end = a + frames; a < end; a++, b++, c++) {
    const productRe = re[a] * re[b] - im[a] * im[b];
    const productIm = re[a] * im[b] + im[a] * re[b];
    real += productRe * re[c] + productIm * im[c];
    imaginary += productIm * re[c] - productRe * im[c];
    productPower += productRe * productRe + productIm * productIm;
    sumPower += re[c] * re[c] + im[c] * im[c];
  }
  return (real * real + imaginary * imaginary) / (productPower * sumPower + Number.EPSILON);
}

/** The squared bicoherence of the bins 1 ≤ i ≤ j whose sum is at most Nyquist's bin. */
function allPairs(spectra: FrameSpectra, nyquist: number): number[] {
  const result: number[] = [];
  for (let i = 1; 2 * i <= nyquist; i++) {
    for (let j = i; i + j <= nyquist; j++) result.push(pairBicoherence(spectra, i, j));
  }
  return result;
}

export const bicoherence = defineOperation({
  name: "SP_Bicoherence",
  description:
    "Quadratic phase coupling: the squared bicoherence of every pair of frequencies, over half-overlapping " +
    "Hamming-windowed frames, with a significance threshold from random-phase surrogates.",
  keywords: ["fourierSpectrum", "nonlinear"],
  reference: "direct",
  fieldReferences: { standin: ["propSig", "threshRatio"] },
  parameters: z.tuple([z.int().min(8).max(512).multipleOf(2), z.literal("full"), z.int().min(1).max(200)]),
  outputs: {
    meanBic: "mean squared bicoherence over the pairs of frequencies",
    maxBic: "largest squared bicoherence",
    stdBic: "standard deviation of the squared bicoherence",
    skewBic: "skewness of the squared bicoherence",
    entropy: "how evenly the coupling is spread over the pairs: 1 if equally",
    meanBicDiag: "mean squared bicoherence of each frequency with itself, which shows second harmonics",
    propSig: "share of the pairs above the surrogates' 95th percentile",
    threshRatio: "that percentile over its large-sample value",
  },
  calls: [{ label: "SP_Bicoherence_64_full_25", args: [64, "full", 25] }],
  cost: { milliseconds: 4 },
  shares: "surrogates",
  compute(series, frameLength, _length, surrogateCount) {
    const nyquist = frameLength / 2;
    definedIf(frameCount(series.length, frameLength, nyquist) >= 8, "bicoherence needs eight frames");
    const window = taper("hamming", frameLength);
    const spectra = frameSpectra(series.values, window);
    const coupling = Float64Array.from(allPairs(spectra, nyquist));
    const byChance = new Float64Array(surrogateCount * coupling.length);
    const bySurrogate = mapSurrogates(series, "RP", surrogateCount, (values) =>
      allPairs(frameSpectra(values, window), nyquist),
    );
    for (const [i, pairs] of bySurrogate.entries()) byChance.set(pairs, i * pairs.length);
    const threshold = quantile(byChance, 1 - SIGNIFICANCE);
    return {
      meanBic: mean(coupling),
      maxBic: max(coupling),
      stdBic: std(coupling),
      skewBic: skewness(coupling),
      entropy: entropy(coupling, sum(coupling)) / Math.log(coupling.length),
      meanBicDiag: mean(tabulate(Math.floor(nyquist / 2), (i) => pairBicoherence(spectra, i + 1, i + 1))),
      propSig: proportion(coupling, (value) => value > threshold),
      threshRatio: threshold / (-Math.log(SIGNIFICANCE) / spectra.frames),
    };
  },
});
