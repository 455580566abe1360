/** The filters of Daubechies' orthogonal wavelets. */

export interface Wavelet {
  /** The low-pass filter: its taps add up to √2, and their squares to 1. */
  readonly scaling: Float64Array;
  /** Its quadrature mirror, the high-pass filter. */
  readonly wavelet: Float64Array;
}

function fromScaling(taps: number[], divisor: number): Wavelet {
  const scaling = Float64Array.from(taps, (tap) => tap / divisor);
  return { scaling, wavelet: scaling.toReversed().map((tap, m) => (m % 2 === 0 ? tap : -tap)) };
}

function fourTaps(): Wavelet {
  const root = Math.sqrt(3);
  return fromScaling([1 + root, 3 + root, 3 - root, 1 - root], Math.sqrt(32));
}

function sixTaps(): Wavelet {
  const r = Math.sqrt(10);
  const s = Math.sqrt(5 + 2 * r);
  const taps = [1 + r + s, 5 + r + 3 * s, 10 - 2 * r + 2 * s, 10 - 2 * r - 2 * s, 5 + r - 3 * s, 1 + r - s];
  return fromScaling(taps, Math.sqrt(512));
}

const SYMLET_5 = [
  0.019538882735286728, -0.021101834024758855, -0.17532808990845047, 0.01660210576452232, 0.6339789634582119,
  0.7234076904024206, 0.1993975339773936, -0.039134249302383094, 0.029519490925774643, 0.027333068345077982,
];

export const WAVELETS = { db2: fourTaps(), sym2: fourTaps(), db3: sixTaps(), sym5: fromScaling(SYMLET_5, 1) };
export type WaveletName = keyof typeof WAVELETS;
