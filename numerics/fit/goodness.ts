import { allFinite, mean, sumOfSquares } from "../summaries.js";
import { definedIf } from "../undefined.js";

/** A least-squares fit of k coefficients to n points. */
export interface Fit {
  readonly coefficients: Float64Array;
  /** Data minus model. */
  readonly residuals: Float64Array;
  readonly sse: number;
  /** 1 − SSE/SST. */
  readonly r2: number;
  /** 1 − (1 − r²)(n − 1)/(n − k); NaN for n = k. */
  readonly adjustedR2: number;
  /** √(SSE/(n − k)); NaN for n = k. */
  readonly rmse: number;
}

/** Gives up unless the points are finite and at least as many as the coefficients. */
export function requireFittable(x: Float64Array, y: Float64Array, coefficientCount: number): void {
  definedIf(y.length >= coefficientCount, "fewer points than coefficients");
  definedIf(allFinite(x) && allFinite(y), "the points to fit are not all finite");
}

export function describeFit(y: Float64Array, coefficients: Float64Array, residuals: Float64Array): Fit {
  const sse = sumOfSquares(residuals);
  const r2 = 1 - sse / sumOfSquares(y, mean(y));
  const freedom = y.length > coefficients.length ? y.length - coefficients.length : NaN;
  const adjustedR2 = 1 - ((1 - r2) * (y.length - 1)) / freedom;
  return { coefficients, residuals, sse, r2, adjustedR2, rmse: Math.sqrt(sse / freedom) };
}
