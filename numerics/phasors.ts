import type { ComplexVector } from "./fft.js";
import { tabulate } from "./vectors.js";

/** From the nearest of this many tabulated angles, three terms of each series reach full precision. */
const DIVISIONS = 256;
const DIVISION = (2 * Math.PI) / DIVISIONS;
const COSINES = tabulate(DIVISIONS + 1, (i) => Math.cos(i * DIVISION));
const SINES = tabulate(DIVISIONS + 1, (i) => Math.sin(i * DIVISION));

/**
 * Gives the numbers from index `first` on new phases, as shares in [0, 1] of a full turn, and keeps their moduli.
 * On random angles it is several times faster than `Math.cos` and `Math.sin`.
 */
export function setPhases({ re, im }: ComplexVector, first: number, turns: Float64Array): void {
  for (let i = 0, k = first; i < turns.length; i++, k++) {
    const nearest = (turns[i] * DIVISIONS + 0.5) | 0;
    const rest = (turns[i] * DIVISIONS - nearest) * DIVISION;
    const square = rest * rest;
    const modulus = Math.sqrt(re[k] * re[k] + im[k] * im[k]);
    const along = modulus * (1 - square * (1 / 2 - square * (1 / 24 - square * (1 / 720))));
    const across = modulus * rest * (1 - square * (1 / 6 - square * (1 / 120)));
    re[k] = along * COSINES[nearest] - across * SINES[nearest];
    im[k] = along * SINES[nearest] + across * COSINES[nearest];
  }
}
