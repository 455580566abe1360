/** The recursions of a hidden Markov model whose states emit normal values with one shared variance. */
import { Matrix } from "./linalg/matrix.js";
import { sum } from "./summaries.js";
import { Kernel } from "./wasm/kernel.js";

const kernel = new Kernel<{
  emit(values: number, n: number, means: number, width: number, height: number, rate: number, densities: number): void;
  forward(
    n: number,
    states: number,
    width: number,
    moves: number,
    densities: number,
    beliefs: number,
    evidence: number,
  ): void;
  backward(
    n: number,
    states: number,
    width: number,
    arrivals: number,
    densities: number,
    beliefs: number,
    evidence: number,
    counts: number,
  ): void;
  moments(values: number, n: number, states: number, width: number, beliefs: number, means: number): number;
}>("baum-welch");

export interface HiddenMarkovModel {
  readonly initial: Float64Array;
  /** From the row's state to the column's. */
  readonly transitions: Matrix;
  readonly means: Float64Array;
  readonly variance: number;
}

/** The forward–backward recursions on one series. It is valid until the next one is made. */
export interface Trellis {
  /** The density of each sample given the earlier ones, in an array that the next call overwrites. */
  filter(model: HiddenMarkovModel): Float64Array;
  /** The Baum–Welch update of the model that was last filtered; once for each `filter`. */
  reestimate(): HiddenMarkovModel;
}

export function withUnitRows(weights: Matrix): Matrix {
  return Matrix.tabulate(weights.rows, weights.columns, (i, j) => weights.get(i, j) / sum(weights.row(i)));
}

export function trellisOf(series: Float64Array, states: number): Trellis {
  const n = series.length;
  const padded = states + (states % 2);
  const width = padded * Float64Array.BYTES_PER_ELEMENT;
  const { emit, forward, backward, moments } = kernel.functions;
  const { values, means, moves, arrivals, counts, densities, beliefs, evidence } = kernel.allocate({
    values: [Float64Array, n],
    means: [Float64Array, padded],
    moves: [Float64Array, states * padded],
    arrivals: [Float64Array, states * padded],
    counts: [Float64Array, states * padded],
    densities: [Float64Array, n * padded],
    beliefs: [Float64Array, n * padded],
    evidence: [Float64Array, n],
  });
  values.set(series);
  const recursionArrays = [densities.byteOffset, beliefs.byteOffset, evidence.byteOffset] as const;
  return {
    filter({ initial, transitions, means: levels, variance }) {
      // The padding state copies a real one's mean, so that its density is never out of scale with the evidence.
      means.fill(levels[0]).set(levels);
      beliefs.fill(0, 0, padded).set(initial);
      for (let i = 0; i < states; i++) {
        moves.set(transitions.row(i), i * padded);
        arrivals.set(transitions.column(i), i * padded);
      }
      const height = 1 / Math.sqrt(2 * Math.PI * variance);
      emit(values.byteOffset, n, means.byteOffset, width, height, -0.5 / variance, densities.byteOffset);
      forward(n, states, width, moves.byteOffset, ...recursionArrays);
      return evidence;
    },
    reestimate() {
      backward(n, states, width, arrivals.byteOffset, ...recursionArrays, counts.fill(0).byteOffset);
      const scatter = moments(values.byteOffset, n, states, width, beliefs.byteOffset, means.byteOffset);
      return {
        initial: beliefs.slice(0, states),
        transitions: withUnitRows(Matrix.tabulate(states, states, (from, to) => counts[to * padded + from])),
        means: means.slice(0, states),
        variance: scatter / n,
      };
    },
  };
}
