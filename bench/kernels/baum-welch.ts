import { type HiddenMarkovModel, trellisOf, withUnitRows } from "../../numerics/baum-welch.js";
import { Matrix } from "../../numerics/linalg/matrix.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const series = seeded(5).autoregressive(3000);

/** The arrays of the forward–backward recursions, with a row of states for each sample. */
class PlainTrellis {
  readonly #values: Float64Array;
  readonly #densities: Float64Array;
  /** The states' probabilities given the samples so far; after `reestimate`, given all of them. */
  readonly #beliefs: Float64Array;
  /** The density of each sample given the earlier ones. */
  readonly #evidence: Float64Array;

  constructor(values: Float64Array, states: number) {
    this.#values = values;
    this.#densities = new Float64Array(values.length * states);
    this.#beliefs = new Float64Array(values.length * states);
    this.#evidence = new Float64Array(values.length);
  }

  /** Runs the forward recursion and returns the evidence. */
  filter({ initial, transitions, means, variance }: HiddenMarkovModel): Float64Array {
    const values = this.#values;
    const densities = this.#densities;
    const beliefs = this.#beliefs;
    const states = means.length;
    const moves = transitions.data;
    const height = 1 / Math.sqrt(2 * Math.PI * variance);
    const rate = -0.5 / variance;
    for (let t = 0, row = 0; t < values.length; t++, row += states) {
      let evidence = 0;
      for (let j = 0; j < states; j++) {
        let prior = t === 0 ? initial[j] : 0;
        if (t > 0) for (let i = 0; i < states; i++) prior += beliefs[row - states + i] * moves[i * states + j];
        const deviation = values[t] - means[j];
        densities[row + j] = height * Math.exp(rate * deviation * deviation);
        beliefs[row + j] = prior * densities[row + j];
        evidence += beliefs[row + j];
      }
      for (let j = 0; j < states; j++) beliefs[row + j] /= evidence;
      this.#evidence[t] = evidence;
    }
    return this.#evidence;
  }

  /** The Baum–Welch update of the model that `filter` saw last. */
  reestimate({ transitions }: HiddenMarkovModel): HiddenMarkovModel {
    const counts = this.#smooth(transitions);
    const states = transitions.rows;
    const values = this.#values;
    const beliefs = this.#beliefs;
    const means = new Float64Array(states);
    let scatter = 0;
    for (let k = 0; k < states; k++) {
      let weight = 0;
      let total = 0;
      for (let t = 0; t < values.length; t++) {
        weight += beliefs[t * states + k];
        total += beliefs[t * states + k] * values[t];
      }
      const centre = total / weight;
      for (let t = 0; t < values.length; t++)
        scatter += beliefs[t * states + k] * (values[t] - centre) * (values[t] - centre);
      means[k] = centre;
    }
    return {
      initial: beliefs.slice(0, states),
      transitions: withUnitRows(counts),
      means,
      variance: scatter / values.length,
    };
  }

  /** Runs the backward recursion and returns the expected number of each transition. */
  #smooth({ rows: states, data: moves }: Matrix): Matrix {
    const beliefs = this.#beliefs;
    const counts = new Float64Array(states * states);
    const future = new Float64Array(states).fill(1);
    const arriving = new Float64Array(states);
    for (let t = this.#values.length - 1; t > 0; t--) {
      const row = t * states;
      for (let j = 0; j < states; j++) arriving[j] = (this.#densities[row + j] / this.#evidence[t]) * future[j];
      for (let i = 0; i < states; i++) {
        const belief = beliefs[row - states + i];
        let total = 0;
        for (let j = 0; j < states; j++) {
          const flow = moves[i * states + j] * arriving[j];
          counts[i * states + j] += belief * flow;
          total += flow;
        }
        future[i] = total;
        beliefs[row - states + i] = belief * total;
      }
    }
    return new Matrix(states, states, counts);
  }
}

function train(trellis: Pick<PlainTrellis, "filter" | "reestimate">, states: number): number[] {
  let model: HiddenMarkovModel = {
    initial: new Float64Array(states).fill(1 / states),
    transitions: withUnitRows(Matrix.tabulate(states, states, (i, j) => 1 + i + 2 * j)),
    means: seeded(6).normals(states),
    variance: 2,
  };
  for (let cycle = 0; cycle < 10; cycle++) {
    trellis.filter(model);
    model = trellis.reestimate(model);
  }
  return [...model.initial, ...model.transitions.data, ...model.means, model.variance];
}

export const comparisons: KernelComparison[] = [
  {
    work: "10 Baum–Welch cycles on 3,000 samples, with 2, 3 and 4 states",
    tolerance: 1e-11,
    plain: () => [2, 3, 4].flatMap((states) => train(new PlainTrellis(series, states), states)),
    simd: () => [2, 3, 4].flatMap((states) => train(trellisOf(series, states), states)),
  },
];
