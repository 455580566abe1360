/** Transformations that remove predictable structure, and the choice among them that whitens a series. */
import { intermediate, Series } from "../../core/series.js";
import { detrend } from "../../numerics/fit/line.js";
import { detrendPolynomial } from "../../numerics/fit/polynomial.js";
import { RandomStream } from "../../numerics/random.js";
import { argMax, zScore } from "../../numerics/summaries.js";
import { whenDefined } from "../../numerics/undefined.js";
import { difference } from "../../numerics/vectors.js";
import { arFitError } from "./autoregression.js";
import { gaussianLike } from "./surrogates.js";

/** A transformation must raise the prediction error by this factor to be preferred to none. */
const WORTHWHILE_GAIN = 1.05;

/** Removes its own polynomial from each of `pieces` nearly equal pieces, and z-scores the whole. */
function detrendPieces(values: Float64Array, degree: number, pieces: number): Float64Array {
  const residuals = new Float64Array(values.length);
  for (let piece = 0; piece < pieces; piece++) {
    const start = Math.round((piece * values.length) / pieces);
    const end = Math.round(((piece + 1) * values.length) / pieces);
    residuals.set(detrendPolynomial(values.subarray(start, end), degree), start);
  }
  return zScore(residuals);
}

/** In the order that settles ties. */
export const TRANSFORMATIONS = {
  nothing: ({ values }) => values,
  d1: ({ values }) => difference(values),
  d2: ({ values }) => difference(difference(values)),
  d3: ({ values }) => difference(difference(difference(values))),
  p1_5: ({ values }) => detrendPieces(values, 1, 5),
  p1_10: ({ values }) => detrendPieces(values, 1, 10),
  p1_20: ({ values }) => detrendPieces(values, 1, 20),
  p1_40: ({ values }) => detrendPieces(values, 1, 40),
  p2_5: ({ values }) => detrendPieces(values, 2, 5),
  p2_10: ({ values }) => detrendPieces(values, 2, 10),
  p2_20: ({ values }) => detrendPieces(values, 2, 20),
  p2_40: ({ values }) => detrendPieces(values, 2, 40),
  rmgd: (series) => gaussianLike(series, new RandomStream()),
} as const satisfies Record<string, (series: Series) => Float64Array>;

/** The one-step error of an autoregressive model on the z-scored values; NaN if there is no such model. */
export function unpredictability(values: Float64Array, order: number): number {
  return whenDefined(() => arFitError(zScore(values), order), NaN);
}

/** The linearly detrended series, or the transformation of it that AR(2) predicts clearly worst. Not z-scored. */
export const whitened = intermediate((series): Float64Array => {
  const detrended = new Series(detrend(series.values));
  const candidates = Object.values(TRANSFORMATIONS).map((transform) => transform(detrended));
  const errors = Float64Array.from(candidates, (candidate) => unpredictability(candidate, 2));
  const worst = argMax(errors);
  return errors[worst] > WORTHWHILE_GAIN * errors[0] ? candidates[worst] : detrended.values;
});
