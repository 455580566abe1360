/** State-space models by canonical variate analysis (Larimore 1990). */
import { intermediate, type Series } from "../../../core/series.js";
import {
  cholesky,
  choleskySolve,
  solveLowerInPlace,
  solveLowerTransposedInPlace,
} from "../../../numerics/linalg/cholesky.js";
import { crossProducts, windowProducts } from "../../../numerics/linalg/covariance.js";
import { eigenvalues } from "../../../numerics/linalg/eigenvalues.js";
import { dot, Matrix } from "../../../numerics/linalg/matrix.js";
import { singularValueDecomposition } from "../../../numerics/linalg/svd.js";
import { argMin, max, sumOfSquares } from "../../../numerics/summaries.js";
import { definedIf } from "../../../numerics/undefined.js";
import { tabulate } from "../../../numerics/vectors.js";
import { lagFactor } from "../../shared/autoregression.js";
import { finalPredictionError, type InnovationsModel, predict } from "./prediction.js";

const RIDGE = 1e-8;

export interface StateSpaceFit {
  readonly model: InnovationsModel;
  readonly initialState: Float64Array;
  /** The mean squared one-step error on the fitted data. */
  readonly loss: number;
  readonly fpe: number;
}

/** Signals as short vectors whose dot products are the time averages of the signals' products. */
interface StateSignals {
  /** The canonical variates of the past, the most predictive first. */
  readonly states: readonly Float64Array[];
  readonly nextStates: readonly Float64Array[];
  readonly output: Float64Array;
}

/** The weights of the last `horizon` samples, latest first, in each canonical variate of the past. */
function canonicalWeights(values: Float64Array, horizon: number): Float64Array[] {
  const products = windowProducts(values, 2 * horizon);
  const average = (i: number, j: number): number => products.get(i, j) / (values.length - 2 * horizon + 1);
  const past = (i: number): number => horizon - 1 - i;
  const future = (i: number): number => horizon + i;
  const block = (row: (i: number) => number, column: (j: number) => number): Matrix =>
    Matrix.tabulate(horizon, horizon, (i, j) => average(row(i), column(j)));
  const pastFactor = ridgeFactor(block(past, past));
  const futureFactor = ridgeFactor(block(future, future));
  const coupling = whitenRows(whitenRows(block(past, future), futureFactor).transposed(), pastFactor);
  return singularValueDecomposition(coupling).right.map((axis) => solveLowerTransposedInPlace(pastFactor, axis));
}

function ridgeFactor(averages: Matrix): Matrix {
  for (let i = 0; i < averages.rows; i++) averages.set(i, i, averages.get(i, i) + RIDGE);
  return cholesky(averages);
}

function whitenRows(matrix: Matrix, factor: Matrix): Matrix {
  for (let i = 0; i < matrix.rows; i++) solveLowerInPlace(factor, matrix.row(i));
  return matrix;
}

const stateSignals = intermediate(({ values }: Series, horizon: number): StateSignals => {
  const weights = canonicalWeights(values, horizon);
  const factor = lagFactor(values, horizon).transposed();
  const scale = 1 / Math.sqrt(values.length - horizon);
  const signal = (weightOfLag: (lag: number) => number): Float64Array =>
    factor.timesVector(tabulate(horizon + 1, (column) => scale * weightOfLag(column === horizon ? 0 : column + 1)));
  return {
    states: weights.map((weight) => signal((lag) => (lag > 0 ? weight[lag - 1] : 0))),
    nextStates: weights.map((weight) => signal((lag) => (lag < horizon ? weight[lag] : 0))),
    output: signal((lag) => Number(lag === 0)),
  };
});

/** A row of coefficients for each target. */
function ridgeRegression(regressors: readonly Float64Array[], targets: readonly Float64Array[]): Matrix {
  const factor = ridgeFactor(crossProducts(regressors));
  return Matrix.fromRows(
    targets.map((target) =>
      choleskySolve(
        factor,
        tabulate(regressors.length, (i) => dot(regressors[i], target)),
      ),
    ),
  );
}

/** Undefined for a series shorter than four horizons. */
export function stateSpaceModel(series: Series, order: number): InnovationsModel {
  const horizon = Math.max(order + 1, Math.min(12, Math.floor(series.length / 20)));
  definedIf(series.length >= 4 * horizon, "too few samples for the state-space model");
  const signals = stateSignals(series, horizon);
  const states = signals.states.slice(0, order);
  const observation = ridgeRegression(states, [signals.output]).data;
  const update = ridgeRegression([...states, signals.output], signals.nextStates.slice(0, order));
  const signs = observation.map((entry) => (entry < 0 ? -1 : 1));
  return {
    feedback: stabilised(Matrix.tabulate(order, order, (i, j) => signs[i] * signs[j] * update.get(i, j))),
    gain: tabulate(order, (i) => signs[i] * update.get(i, order)),
    observation: observation.map(Math.abs),
  };
}

function stabilised(feedback: Matrix): Matrix {
  const { real, imaginary } = eigenvalues(feedback);
  const squaredRadius = max(real.map((part, k) => part ** 2 + imaginary[k] ** 2));
  if (squaredRadius <= 1) return feedback;
  return Matrix.tabulate(feedback.rows, feedback.rows, (i, j) => feedback.get(i, j) / squaredRadius);
}

export const stateSpaceFit = intermediate((series: Series, order: number): StateSpaceFit => {
  const model = stateSpaceModel(series, order);
  const { errors, initialState } = predict(model, series.values);
  const sse = sumOfSquares(errors);
  return { model, initialState, loss: sse / series.length, fpe: finalPredictionError(sse, series.length, 3 * order) };
});

/** The order up to 10 with the smallest Bayesian information criterion. */
export function bestStateSpaceOrder(series: Series): number {
  const n = series.length;
  const criteria = tabulate(
    Math.min(10, Math.floor(n / 4) - 1),
    (i) => Math.log(stateSpaceFit(series, i + 1).loss) + (3 * (i + 1) * Math.log(n)) / n,
  );
  const order = argMin(criteria) + 1;
  definedIf(order > 0, "no state-space model can be fitted");
  return order;
}
