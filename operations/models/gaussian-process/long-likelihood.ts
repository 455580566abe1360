/** The marginal likelihood of thousands of observations under a squared-exponential covariance with white noise. */
import { choleskyInPlace, choleskySolve } from "../../../numerics/linalg/cholesky.js";
import { crossProducts } from "../../../numerics/linalg/covariance.js";
import { addScaled, dot, dotAt } from "../../../numerics/linalg/matrix.js";
import { solveToeplitz } from "../../../numerics/linalg/toeplitz.js";
import { sumOfLogs } from "../../../numerics/log-product.js";
import { countBelow } from "../../../numerics/order.js";
import { argMax } from "../../../numerics/summaries.js";
import { sequence, shifted } from "../../../numerics/vectors.js";
import { squaredExponential } from "./covariances.js";
import { normalSurprise } from "./regression.js";
import { isEven } from "./systems.js";

/** Beyond this many length scales the covariance is below the rounding error of the variance. */
const REACH = 8.7;
/** The numerical rank of the smooth part is about this many times the span in length scales. */
const RANK_PER_LENGTH = 2.8;
/** What the low-rank factor may leave of the smooth part's variance: its rounding error. */
const RANK_TOLERANCE = 16 * Number.EPSILON;

/** −ln p(values), for increasing whole times. NaN unless the covariance is positive definite. */
export function longObjective(logs: Float64Array, noise: number, times: Float64Array, values: Float64Array): number {
  const n = times.length;
  if (isEven(times)) {
    const column = smoothPart(logs, shifted(times, times[0]));
    column[0] += noise;
    const solved = solveToeplitz(column, values);
    return solved ? normalSurprise(dot(values, solved.solution), solved.logDeterminant, n) : NaN;
  }
  const lengthsInSpan = (times[n - 1] - times[0]) / Math.exp(logs[0]);
  const isBandCheaper = (REACH * n) / lengthsInSpan < 1.4 * RANK_PER_LENGTH * lengthsInSpan;
  return (isBandCheaper ? bandedObjective : lowRankObjective)(logs, noise, times, values);
}

function smoothPart(logs: Float64Array, distances: Float64Array): Float64Array {
  const covariances = new Float64Array(distances.length);
  squaredExponential.evaluate(logs, distances, covariances);
  return covariances;
}

/** Cholesky's method within the band, for a short length scale. */
function bandedObjective(logs: Float64Array, noise: number, times: Float64Array, values: Float64Array): number {
  const n = times.length;
  const reach = REACH * Math.exp(logs[0]);
  const byDistance = smoothPart(logs, sequence(0, Math.ceil(reach)));
  const firsts = Int32Array.from(times, (time) => countBelow(times, time - reach));
  const width = firsts.reduce((widest, first, i) => Math.max(widest, i - first), 0);
  // Entry (i, j) of the factor is at (i + 1)·width + j.
  const factor = new Float64Array(n * (width + 1));
  const whitened = new Float64Array(n);
  const pivots = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    const first = firsts[i];
    const start = (i + 1) * width + first;
    for (let j = first; j < i; j++) {
      const known = dotAt(factor, start, factor, (j + 1) * width + first, j - first);
      factor[start + j - first] = (byDistance[times[i] - times[j]] - known) / pivots[j];
    }
    pivots[i] = Math.sqrt(byDistance[0] + noise - dotAt(factor, start, factor, start, i - first));
    if (!(pivots[i] > 0)) return NaN;
    whitened[i] = (values[i] - dotAt(factor, start, whitened, first, i - first)) / pivots[i];
  }
  return normalSurprise(dot(whitened, whitened), 2 * sumOfLogs(pivots), n);
}

/** With the smooth part as G·Gᵀ, the likelihood is that of a ridge regression on the columns of G. */
function lowRankObjective(logs: Float64Array, noise: number, times: Float64Array, values: Float64Array): number {
  const columns = lowRankFactor(logs, times);
  const factor = crossProducts(columns);
  for (let k = 0; k < columns.length; k++) factor.set(k, k, factor.get(k, k) + noise);
  if (!choleskyInPlace(factor)) return NaN;
  const coefficients = choleskySolve(
    factor,
    Float64Array.from(columns, (column) => dot(column, values)),
  );
  const residuals = values.slice();
  for (const [k, column] of columns.entries()) addScaled(residuals, -coefficients[k], column);
  return normalSurprise(
    dot(residuals, residuals) / noise + dot(coefficients, coefficients),
    (times.length - columns.length) * Math.log(noise) + 2 * sumOfLogs(factor.diagonal()),
    times.length,
  );
}

/** The columns of G, by Cholesky's method with pivoting, until only rounding error is left. */
function lowRankFactor(logs: Float64Array, times: Float64Array): Float64Array[] {
  const power = Math.exp(2 * logs[1]);
  const left = new Float64Array(times.length).fill(power);
  const columns: Float64Array[] = [];
  for (let pivot = 0; left[pivot] > RANK_TOLERANCE * power; pivot = argMax(left)) {
    const column = smoothPart(logs, shifted(times, times[pivot]));
    for (const earlier of columns) addScaled(column, -earlier[pivot], earlier);
    const scale = 1 / Math.sqrt(left[pivot]);
    for (let i = 0; i < column.length; i++) {
      column[i] *= scale;
      left[i] -= column[i] * column[i];
    }
    left[pivot] = 0;
    columns.push(column);
  }
  return columns;
}
