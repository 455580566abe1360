/** Hidden Markov models whose states emit normal values with one shared variance, fitted by Baum–Welch. */

import { Matrix } from "../../numerics/linalg/matrix.js";
import { sumOfLogs } from "../../numerics/log-product.js";
import type { RandomStream } from "../../numerics/random.js";
import { isConstant, mean, sum, variance } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";

const MAX_CYCLES = 30;
/** What a test sample adds to the log-likelihood once a density has underflowed. */
const LOST_SAMPLE = -700;

export interface HiddenMarkovModel {
  readonly initial: Float64Array;
  /** From the row's state to the column's. */
  readonly transitions: Matrix;
  readonly means: Float64Array;
  readonly variance: number;
}

export interface HiddenMarkovFit {
  readonly model: HiddenMarkovModel;
  /** The training log-likelihood per sample at the start of each cycle. */
  readonly course: Float64Array;
  /** The log-likelihood per sample of the rest of the series. */
  readonly testScore: number;
}

/** The arrays of the forward–backward recursions, with a row of states for each sample. */
class Trellis {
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

function withUnitRows(weights: Matrix): Matrix {
  return Matrix.tabulate(weights.rows, weights.columns, (i, j) => weights.get(i, j) / sum(weights.row(i)));
}

function randomStart(values: Float64Array, states: number, random: RandomStream): HiddenMarkovModel {
  const centre = mean(values);
  const spread = variance(values);
  const means = random.normals(states).map((draw) => centre + draw * Math.sqrt(spread));
  const initial = withUnitRows(new Matrix(1, states, random.uniforms(states))).data;
  const transitions = withUnitRows(new Matrix(states, states, random.uniforms(states * states)).transposed());
  return { initial, transitions, means, variance: spread };
}

/** Whether the last cycle gained less than 10⁻⁴ of all the gain since the second, or the fit broke down. */
function hasSettled(course: readonly number[]): boolean {
  if (course.length < 3) return false;
  const [previous, latest] = course.slice(-2);
  if (Number.isNaN(latest) || latest === Infinity) return true;
  return latest >= previous && latest - course[1] < (1 + 1e-4) * (previous - course[1]);
}

function testLogLikelihood(model: HiddenMarkovModel, values: Float64Array): number {
  const evidence = new Trellis(values, model.means.length).filter(model);
  const lost = evidence.indexOf(0);
  return lost < 0 ? sumOfLogs(evidence) : sumOfLogs(evidence.subarray(0, lost)) + LOST_SAMPLE * (values.length - lost);
}

/** Fits the first `trainingShare` of the values, from a start drawn from the stream, and tests on the rest. */
export function fitHiddenMarkov(
  values: Float64Array,
  trainingShare: number,
  states: number,
  random: RandomStream,
): HiddenMarkovFit {
  const training = values.subarray(0, Math.floor(trainingShare * values.length));
  const test = values.subarray(training.length);
  definedIf(!isConstant(training), "the training part is constant");
  const trellis = new Trellis(training, states);
  const course: number[] = [];
  let model = randomStart(training, states, random);
  while (course.length < MAX_CYCLES && !hasSettled(course)) {
    course.push(sumOfLogs(trellis.filter(model)));
    model = trellis.reestimate(model);
  }
  return {
    model,
    course: Float64Array.from(course, (total) => total / training.length),
    testScore: testLogLikelihood(model, test) / test.length,
  };
}
