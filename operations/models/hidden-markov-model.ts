/** Hidden Markov models whose states emit normal values with one shared variance, fitted by Baum–Welch. */

import { type HiddenMarkovModel, trellisOf, withUnitRows } from "../../numerics/baum-welch.js";
import { Matrix } from "../../numerics/linalg/matrix.js";
import { sumOfLogs } from "../../numerics/log-product.js";
import type { RandomStream } from "../../numerics/random.js";
import { isConstant, mean, variance } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";

const MAX_CYCLES = 30;
/** What a test sample adds to the log-likelihood once a density has underflowed. */
const LOST_SAMPLE = -700;

export interface HiddenMarkovFit {
  readonly model: HiddenMarkovModel;
  /** The training log-likelihood per sample at the start of each cycle. */
  readonly course: Float64Array;
  /** The log-likelihood per sample of the rest of the series. */
  readonly testScore: number;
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
  const evidence = trellisOf(values, model.means.length).filter(model);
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
  const trellis = trellisOf(training, states);
  const course: number[] = [];
  let model = randomStart(training, states, random);
  while (course.length < MAX_CYCLES && !hasSettled(course)) {
    course.push(sumOfLogs(trellis.filter(model)));
    model = trellis.reestimate();
  }
  return {
    model,
    course: Float64Array.from(course, (total) => total / training.length),
    testScore: testLogLikelihood(model, test) / test.length,
  };
}
