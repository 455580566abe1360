/**
 * Autoregressions without an intercept. Coefficients have polynomial signs, y(t) + a₁·y(t−1) + … + aₚ·y(t−p) = e(t),
 * so each is minus the usual one.
 */
import { choleskyInPlace, solveLowerTransposedInPlace } from "../../numerics/linalg/cholesky.js";
import { windowProducts } from "../../numerics/linalg/covariance.js";
import { leastSquaresFromFactor, triangularFactor } from "../../numerics/linalg/least-squares.js";
import { dot, Matrix } from "../../numerics/linalg/matrix.js";
import { allFinite, argMin, max, rootMeanSquare, sumOfSquares } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";

/** Below this share of the largest sum of squares, a pivot shows that the normal equations lose too many digits. */
const LEAST_SAFE_PIVOT = 1e-5;

/** The coefficients that minimise the forward errors (the covariance method). Undefined for n < 2·order. */
export function fitCovarianceAr(values: Float64Array, order: number): Float64Array {
  definedIf(values.length >= 2 * order, "too few samples for the autoregression");
  return nestedArCoefficients(lagFactor(values, order), order);
}

/** The coefficients that minimise the forward and the backward errors together. Undefined for n ≤ order. */
export function fitForwardBackwardAr(values: Float64Array, order: number): Float64Array {
  definedIf(values.length > order, "too few samples for the autoregression");
  const windows = windowProducts(values, order + 1);
  const forward = (i: number): number => windowPosition(i, order);
  const factor = Matrix.tabulate(
    order + 1,
    order + 1,
    (i, j) => windows.get(forward(i), forward(j)) + windows.get(order - forward(i), order - forward(j)),
  );
  if (factorsSafely(factor)) return nestedArCoefficients(factor, order);
  const bothWays = [lagFactor(values, order), lagFactor(values.slice().reverse(), order)];
  return nestedArCoefficients(stackedFactor(bothWays), order);
}

/** The one-step errors at every sample. The first p lack part of their past, which counts as zero. */
export function arResiduals(values: Float64Array, coefficients: Float64Array): Float64Array {
  const residuals = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) {
    const reach = Math.min(t, coefficients.length);
    let residual = values[t];
    for (let i = 0; i < reach; i++) residual += coefficients[i] * values[t - 1 - i];
    residuals[t] = residual;
  }
  return residuals;
}

/** The one-step errors with a fitted initial state, which makes the first p of them 0. */
export function arPredictionErrors(values: Float64Array, coefficients: Float64Array): Float64Array {
  return arResiduals(values, coefficients).fill(0, 0, coefficients.length);
}

/** The root mean square of the prediction errors of a forward–backward model on the data it was fitted to. */
export function arFitError(values: Float64Array, order: number): number {
  return rootMeanSquare(arPredictionErrors(values, fitForwardBackwardAr(values, order)));
}

export interface ArOrderSelection {
  /** The first order with the smallest criterion. */
  readonly order: number;
  /** Schwarz's criterion and the residual sum of squares, for the orders from 1. */
  readonly criteria: Float64Array;
  readonly residualSums: Float64Array;
  /** The number of equations that every order is fitted to. */
  readonly equations: number;
  readonly coefficients: Float64Array;
  /** The triangular factor of the products of the chosen order's lags. */
  readonly factor: Matrix;
}

/** Compares the orders up to `maxOrder` on the same equations (Neumaier and Schneider 2001). */
export function selectArOrder(values: Float64Array, maxOrder: number): ArOrderSelection {
  const equations = values.length - maxOrder;
  definedIf(equations > maxOrder, "too few samples to select an order");
  const size = maxOrder + 1;
  const factor = lagFactor(values, maxOrder, (size * size + size + 1) * Number.EPSILON);
  const target = factor.row(maxOrder);
  const residualSums = tabulate(maxOrder, (i) => sumOfSquares(target.subarray(i + 1)));
  const criteria = residualSums.map((sum, i) => Math.log(sum) - (1 - (i + 1) / equations) * Math.log(equations));
  // Only zeros are fitted exactly, and hctsa then reports the largest order.
  const order = residualSums[0] === 0 ? maxOrder : argMin(criteria) + 1;
  const coefficients = solveLowerTransposedInPlace(factor, target.slice(0, order)).map((usual) => -usual);
  return { order, criteria, residualSums, equations, coefficients, factor: factor.leading(order) };
}

/** The coefficients of any order up to that of a `lagFactor`, fitted to the same equations. */
export function nestedArCoefficients(factor: Matrix, order: number): Float64Array {
  return leastSquaresFromFactor(factor, order).map((usual) => -usual);
}

/**
 * The triangular factor of the lags 1 … order and then lag 0, over the samples that have them all. The sum of squares
 * of each lag is raised by the share `ridge`. It comes from the products where that is safe, and by QR otherwise.
 */
export function lagFactor(values: Float64Array, order: number, ridge = 0): Matrix {
  const size = order + 1;
  const windows = windowProducts(values, size);
  const factor = Matrix.tabulate(
    size,
    size,
    (i, j) => windows.get(windowPosition(i, order), windowPosition(j, order)) * (i === j ? 1 + ridge : 1),
  );
  if (factorsSafely(factor)) return factor;
  const lags = Array.from({ length: size }, (_, i) =>
    values.subarray(windowPosition(i, order)).subarray(0, values.length - order),
  );
  const plain = triangularFactor(lags);
  if (ridge === 0) return plain;
  const penalty = Matrix.tabulate(size, size, (i, j) => (i === j ? Math.sqrt(ridge * dot(lags[i], lags[i])) : 0));
  return stackedFactor([plain, penalty]);
}

/** Where a column of the regression (lag 1, …, lag `order`, lag 0) lies in a window of order + 1 samples. */
function windowPosition(column: number, order: number): number {
  return column === order ? order : order - 1 - column;
}

function factorsSafely(products: Matrix): boolean {
  definedIf(allFinite(products.data), "the sums of squares are not finite");
  return choleskyInPlace(products, LEAST_SAFE_PIVOT * max(products.diagonal()));
}

/** The factor of several sets of equations together, from the factor of each. */
function stackedFactor(factors: readonly Matrix[]): Matrix {
  const size = factors[0].rows;
  const column = (j: number): Float64Array =>
    tabulate(factors.length * size, (i) => factors[Math.floor(i / size)].get(j, i % size));
  return triangularFactor(Array.from({ length: size }, (_, j) => column(j)));
}
