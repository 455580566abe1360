/** Prediction by a linear model in innovations form: x(t+1) = A·x(t) + K·e(t), y(t) = C·x(t) + e(t). */
import { leastSquares } from "../../../numerics/linalg/least-squares.js";
import { addScaled, dot, Matrix } from "../../../numerics/linalg/matrix.js";
import { tabulate } from "../../../numerics/vectors.js";

/** The initial state's influence is followed until its square has fallen to this share. */
const FADED = 1e-36;

export interface InnovationsModel {
  /** F = A − K·C, with which x(t+1) = F·x(t) + K·y(t). */
  readonly feedback: Matrix;
  /** K. */
  readonly gain: Float64Array;
  /** C. */
  readonly observation: Float64Array;
}

export interface Prediction {
  /** y(t) − ŷ(t) at every sample. */
  readonly errors: Float64Array;
  readonly initialState: Float64Array;
}

/** A. */
export function transitionMatrix({ feedback, gain, observation }: InnovationsModel): Matrix {
  return Matrix.tabulate(gain.length, gain.length, (i, j) => feedback.get(i, j) + gain[i] * observation[j]);
}

/** The innovations form of y(t) + Σ aᵢ·y(t−i) = e(t) + Σ cⱼ·e(t−j). */
export function innovationsForm(ar: Float64Array, ma: Float64Array = new Float64Array(0)): InnovationsModel {
  const order = Math.max(ar.length, ma.length);
  const padded = (coefficients: Float64Array, i: number): number => (i < coefficients.length ? coefficients[i] : 0);
  return {
    feedback: Matrix.tabulate(order, order, (i, j) => (j === 0 ? -padded(ma, i) : Number(j === i + 1))),
    gain: tabulate(order, (i) => padded(ma, i) - padded(ar, i)),
    observation: tabulate(order, (i) => Number(i === 0)),
  };
}

/** Predicts one step ahead, from the initial state that gives the least squared error. */
export function predict(model: InnovationsModel, values: Float64Array): Prediction {
  return predictAhead(model, values, 1)[0];
}

/** The same for 1 … `maxSteps` steps ahead, each with an initial state of its own. */
export function predictAhead(model: InnovationsModel, values: Float64Array, maxSteps: number): Prediction[] {
  // Readout k, C·Aᵏ, turns a state into the prediction k samples later.
  const readouts = [model.observation];
  while (readouts.length < maxSteps) {
    readouts.push(
      transitionMatrix(model)
        .transposed()
        .timesVector(readouts[readouts.length - 1]),
    );
  }
  return errorsFromRest(model, values, readouts).map((errors, k) => {
    const influence = initialInfluence(model.feedback, readouts.slice(0, k + 1), values.length);
    const early = errors.subarray(0, influence[0].length);
    const initialState = leastSquares(influence, early);
    for (let i = 0; i < influence.length; i++) addScaled(early, -initialState[i], influence[i]);
    return { errors, initialState };
  });
}

/** The errors at each horizon when the initial state is zero. */
function errorsFromRest(model: InnovationsModel, values: Float64Array, readouts: Float64Array[]): Float64Array[] {
  const { gain } = model;
  const feedback = model.feedback.data;
  const order = gain.length;
  const errors = readouts.map(() => values.slice());
  let state = new Float64Array(order);
  let next = new Float64Array(order);
  for (let t = 1; t < values.length; t++) {
    for (let i = 0, at = 0; i < order; i++) {
      let entry = gain[i] * values[t - 1];
      for (let j = 0; j < order; j++) entry += feedback[at++] * state[j];
      next[i] = entry;
    }
    const spare = state;
    state = next;
    next = spare;
    for (let k = 0; k < readouts.length && t + k < values.length; k++) errors[k][t + k] -= dot(readouts[k], state);
  }
  return errors;
}

/** For each entry of the initial state, its effect on the predictions of the last readout, for as long as it lasts. */
function initialInfluence(feedback: Matrix, readouts: readonly Float64Array[], length: number): Float64Array[] {
  const order = feedback.rows;
  const advance = feedback.transposed();
  const rows = readouts.slice(0, length).flatMap((readout) => [...readout]);
  const row = readouts[readouts.length - 1].slice();
  const next = new Float64Array(order);
  const faded = FADED * dot(row, row);
  while (rows.length < length * order) {
    advance.timesVector(row, next);
    if (!(dot(next, next) > faded)) break;
    for (let i = 0; i < order; i++) {
      row[i] = next[i];
      rows.push(next[i]);
    }
  }
  const influence = new Matrix(rows.length / order, order, new Float64Array(rows));
  return Array.from({ length: order }, (_, i) => influence.column(i));
}

/** Akaike's final prediction error of a fit to `length` samples. */
export function finalPredictionError(sse: number, length: number, parameterCount: number): number {
  return ((sse / length) * (length + parameterCount)) / (length - parameterCount);
}
