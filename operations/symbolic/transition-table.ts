import { intermediate } from "../../core/series.js";
import { eigenvalues } from "../../numerics/linalg/eigenvalues.js";
import { Matrix } from "../../numerics/linalg/matrix.js";
import { mean, sum, sumOfSquares, variance } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";
import { equiprobableSymbols } from "../shared/symbols.js";
import { tallyWords } from "./words.js";

/** How often each symbol (row) is followed by each other (column), with the summaries that several operations use. */
export interface TransitionTable {
  /** Joint frequencies: the whole table sums to 1. */
  readonly frequencies: Matrix;
  readonly diagonal: Float64Array;
  readonly steps: number;
  /** The whole number of steps that keep their symbol. */
  readonly repeats: number;
  /** Σ |T(i, j) − T(j, i)| over all ordered pairs. */
  readonly asymmetry: number;
  /** The sum of the variances of the columns. */
  readonly columnVariance: number;
  readonly realParts: Float64Array;
  readonly imaginaryParts: Float64Array;
  /** The standard deviation of the eigenvalues in the complex plane. */
  readonly eigenvalueSpread: number;
}

export function transitionTable(symbols: Uint8Array, size: number): TransitionTable {
  const steps = symbols.length - 1;
  definedIf(steps >= 1, "there is no transition");
  const counts = tallyWords(symbols, size, 2);
  const entries = counts.map((count) => count / steps);
  const column = new Float64Array(size);
  let imbalance = 0;
  let columnVariance = 0;
  for (let j = 0; j < size; j++) {
    for (let i = 0; i < size; i++) {
      imbalance += Math.abs(counts[i * size + j] - counts[j * size + i]);
      column[i] = entries[i * size + j];
    }
    columnVariance += variance(column);
  }
  const frequencies = new Matrix(size, size, entries);
  const diagonal = tabulate(size, (i) => entries[i * size + i]);
  const { real, imaginary } = eigenvalues(frequencies);
  return {
    frequencies,
    diagonal,
    steps,
    repeats: sum(tabulate(size, (i) => counts[i * size + i])),
    asymmetry: imbalance / steps,
    columnVariance,
    realParts: real,
    imaginaryParts: imaginary,
    eigenvalueSpread: Math.sqrt((sumOfSquares(real, mean(diagonal)) + sumOfSquares(imaginary)) / (size - 1)),
  };
}

export const quantileTransitions = intermediate((series, size: number) =>
  transitionTable(equiprobableSymbols(series, size), size),
);
