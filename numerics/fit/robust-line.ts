/** Straight-line regression with Tukey's bisquare weights, by iteratively reweighted least squares. */
import { selectInPlace } from "../order.js";
import { allFinite, mean, std, sumOfSquares } from "../summaries.js";
import { definedIf } from "../undefined.js";
import { fitLine, type Line, lineResiduals } from "./line.js";

const TUNING = 4.685;
const MAX_REFITS = 50;
const ROOT_EPSILON = Math.sqrt(Number.EPSILON);

export interface RobustLine extends Line {
  /** y minus the line, unweighted; NaN for a pair that was left out. */
  readonly residuals: Float64Array;
  /** √(SSE/(n − 2)) of the ordinary least-squares line. */
  readonly ordinarySigma: number;
  readonly robustSigma: number;
  /** The robust sigma, pulled up towards the ordinary one in small samples. */
  readonly sigma: number;
  readonly interceptError: number;
  readonly slopeError: number;
}

/** The robust line of y on x over the pairs without NaN. Undefined for two pairs or fewer. */
export function fitRobustLine(x: Float64Array, y: Float64Array): RobustLine {
  if (allFinite(x) && allFinite(y)) return fitCompletePairs(x, y);
  const isComplete = (_: number, i: number): boolean => !Number.isNaN(x[i]) && !Number.isNaN(y[i]);
  const line = fitCompletePairs(x.filter(isComplete), y.filter(isComplete));
  return { ...line, residuals: lineResiduals(x, y, line) };
}

function fitCompletePairs(x: Float64Array, y: Float64Array): RobustLine {
  const n = x.length;
  definedIf(n > 2, "a robust line needs three points");
  let line = fitLine(x, y);
  definedIf(Number.isFinite(line.slope + line.intercept), "the points have no least-squares line");
  const ordinarySigma = Math.sqrt(sumOfSquares(lineResiduals(x, y, line)) / (n - 2));
  const fit = new Reweighting(x, y);
  const scaleFloor = 1e-6 * std(y) || 1;
  for (let refit = 0; refit < MAX_REFITS; refit++) {
    const previous = line;
    line = fit.refit(previous, Math.max(fit.residualScale(previous), scaleFloor));
    if (hasSettled(previous.slope, line.slope) && hasSettled(previous.intercept, line.intercept)) break;
  }
  const residuals = lineResiduals(x, y, line);
  const robustSigma = fit.sigmaOfKeptPoints(residuals) ?? fit.influenceSigma(line);
  const blended = Math.sqrt((4 * ordinarySigma ** 2 + n * robustSigma ** 2) / (4 + n));
  const sigma = Math.max(robustSigma, blended);
  return {
    slope: line.slope,
    intercept: line.intercept,
    residuals,
    ordinarySigma,
    robustSigma,
    sigma,
    interceptError: sigma * Math.sqrt(1 / n + fit.xMean ** 2 / fit.xSquares),
    slopeError: sigma / Math.sqrt(fit.xSquares),
  };
}

function hasSettled(before: number, after: number): boolean {
  return !(Math.abs(after - before) > ROOT_EPSILON * Math.max(Math.abs(before), Math.abs(after)));
}

function bisquare(u: number): number {
  const gap = 1 - u * u;
  return gap > 0 ? gap * gap : 0;
}

/** The median magnitude of the values, the smallest left out, if it comes from magnitudes between the two bounds. */
function medianSizeWithin(values: Float64Array, low: number, high: number, scratch: Float64Array): number | undefined {
  let below = 0;
  let kept = 0;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    scratch[kept] = size;
    below += +(size < low);
    kept += +(size >= low) & +(size <= high);
  }
  const lowerRank = (values.length >> 1) - below;
  const upperRank = ((values.length + 1) >> 1) - below;
  if (lowerRank < 0 || upperRank >= kept) return undefined;
  const upper = selectInPlace(scratch.subarray(0, kept), upperRank);
  let lower = 0;
  for (let i = 0; i <= lowerRank; i++) if (scratch[i] > lower) lower = scratch[i];
  return (lower + upper) / 2;
}

/** The points and the working arrays of one fit. */
class Reweighting {
  readonly xMean: number;
  readonly xSquares: number;
  readonly #x: Float64Array;
  readonly #y: Float64Array;
  /** 1/√(1 − leverage). */
  readonly #inflation: Float64Array;
  /** The residuals of the latest line, times their inflation. */
  readonly #adjusted: Float64Array;
  readonly #weights: Float64Array;
  readonly #scratch: Float64Array;
  #medianSize = 0;

  constructor(x: Float64Array, y: Float64Array) {
    const n = x.length;
    this.#x = x;
    this.#y = y;
    this.xMean = mean(x);
    this.xSquares = sumOfSquares(x, this.xMean);
    const storage = new Float64Array(4 * n);
    this.#inflation = storage.subarray(0, n);
    this.#adjusted = storage.subarray(n, 2 * n);
    this.#weights = storage.subarray(2 * n, 3 * n);
    this.#scratch = storage.subarray(3 * n);
    for (let i = 0; i < n; i++) {
      const deviation = x[i] - this.xMean;
      this.#inflation[i] = 1 / Math.sqrt(1 - Math.min(0.9999, 1 / n + (deviation * deviation) / this.xSquares));
    }
  }

  /** Takes the line's adjusted residuals, and returns their median size (the smallest left out) over 0.6745. */
  residualScale({ slope, intercept }: Line): number {
    const x = this.#x;
    const y = this.#y;
    const inflation = this.#inflation;
    const adjusted = this.#adjusted;
    for (let i = 0; i < x.length; i++) adjusted[i] = (y[i] - (intercept + slope * x[i])) * inflation[i];
    // The median moves little from one line to the next, so most sizes need only be counted.
    const guess = this.#medianSize;
    this.#medianSize =
      medianSizeWithin(adjusted, 0.9 * guess, 1.1 * guess, this.#scratch) ??
      medianSizeWithin(adjusted, 0, Infinity, this.#scratch) ??
      NaN;
    return this.#medianSize / 0.6745;
  }

  /** The weighted line, found as a correction to the line whose residuals were taken last. */
  refit({ slope, intercept }: Line, scale: number): Line {
    const x = this.#x;
    const y = this.#y;
    const adjusted = this.#adjusted;
    const weights = this.#weights;
    const perCutoff = 1 / (TUNING * scale);
    let total = 0;
    let xTotal = 0;
    for (let i = 0; i < x.length; i++) {
      const weight = bisquare(adjusted[i] * perCutoff);
      weights[i] = weight;
      total += weight;
      xTotal += weight * x[i];
    }
    const xCentre = xTotal / total;
    let errors = 0;
    let products = 0;
    let xSquares = 0;
    for (let i = 0; i < x.length; i++) {
      const deviation = x[i] - xCentre;
      const error = weights[i] * (y[i] - (intercept + slope * x[i]));
      errors += error;
      products += error * deviation;
      xSquares += weights[i] * deviation * deviation;
    }
    const tilt = products / xSquares;
    definedIf(Number.isFinite(tilt), "the weighted points have no least-squares line");
    return { slope: slope + tilt, intercept: intercept + (errors / total - tilt * xCentre) };
  }

  /** The ordinary sigma of the points of weight 1, if every weight is 0 or 1. */
  sigmaOfKeptPoints(residuals: Float64Array): number | undefined {
    let kept = 0;
    let squares = 0;
    for (let i = 0; i < residuals.length; i++) {
      if (this.#weights[i] < ROOT_EPSILON) continue;
      if (this.#weights[i] <= 1 - ROOT_EPSILON) return undefined;
      kept++;
      squares += residuals[i] * residuals[i];
    }
    return Math.sqrt(squares / (kept - 2));
  }

  /** Huber's estimate from the influence function ψ and its mean slope, with his small-sample correction. */
  influenceSigma(line: Line): number {
    const n = this.#x.length;
    const cutoff = TUNING * this.residualScale(line);
    const step = 1e-4;
    let rises = 0;
    let squares = 0;
    for (let i = 0; i < n; i++) {
      const u = this.#adjusted[i] / cutoff;
      rises += (u + step) * bisquare(u + step) - (u - step) * bisquare(u - step);
      const influence = (u * bisquare(u)) / this.#inflation[i];
      squares += influence * influence;
    }
    const meanSlope = rises / (2 * step * n);
    const correction = 1 + ((2 / n) * (1 - meanSlope)) / meanSlope;
    return (correction * Math.sqrt(squares / (n - 2)) * cutoff) / meanSlope;
  }
}
