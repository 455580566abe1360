/** Mutual information between lagged copies of a series, by the Gaussian or a nearest-neighbour estimate. */
import { z } from "zod";
import { intermediate, type Series } from "../../core/series.js";
import { type KraskovVariant, kraskovInformation } from "../../numerics/information/kraskov.js";
import type { Axis } from "../../numerics/information/marginal-counts.js";
import { addScaled } from "../../numerics/linalg/matrix.js";
import { sortOrder } from "../../numerics/order.js";
import { allFinite, mean, sumOfSquares, zScore } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { defaultNormals } from "./default-normals.js";
import { FEWEST_PAIRS, gaussianAutoInformation } from "./gaussian-information.js";
import { empty, positiveInteger } from "./parameters.js";
import { ascendingOrder, distinctCount } from "./sorted.js";

export const ESTIMATORS = ["gaussian", "kraskov1", "kraskov2"] as const;
export type Estimator = (typeof ESTIMATORS)[number];

export const DEFAULT_NEIGHBOURS = 4;
const JITTER = 1e-7;

const setting = positiveInteger.max(1000);
/** A number of neighbours or of bins. hctsa writes the former as text, `'4'`; `[]` asks for the default. */
export const estimatorSetting = z.union([
  setting,
  z
    .string()
    .regex(/^[1-9]\d{0,2}$/, "accepted: a whole number from 1 to 999, such as '4'")
    .transform(Number),
  empty,
]);

/** Whether the series varies, yet under 90% of its values are distinct. */
const isTied = intermediate((series) => {
  definedIf(allFinite(series.values), "the series is not finite");
  const distinct = distinctCount(series);
  return distinct > 1 && distinct / series.length < 0.9;
});

const jitterDraws = intermediate((series, axes: number) => defaultNormals(axes * series.length));

/** Room for each axis, kept because a series needs hundreds of estimates. An order has one place to spare. */
const spareAxes: Axis[] = [];

function spareAxis(axis: number, count: number): Axis {
  if (!(spareAxes[axis]?.values.length >= count)) {
    spareAxes[axis] = { values: new Float64Array(count), order: new Int32Array(count + 1) };
  }
  return spareAxes[axis];
}

function standardise(values: Float64Array, scores: Float64Array): void {
  const centre = mean(values);
  const spread = Math.sqrt(sumOfSquares(values, centre) / (values.length - 1));
  if (spread > 1e-100 && spread < 1e100)
    for (let t = 0; t < values.length; t++) scores[t] = (values[t] - centre) / spread;
  else scores.set(zScore(values));
}

/** The order of a stretch, read off that of the whole series. */
function orderStretch(whole: Int32Array, start: number, count: number, order: Int32Array): void {
  for (let rank = 0, kept = 0; rank < whole.length; rank++) {
    const position = whole[rank] - start;
    order[kept] = position;
    kept += +(position >>> 0 < count);
  }
}

/**
 * Kraskov's estimate between stretches of `count` samples: U is those at all the starts but the last, V the last.
 * Each is standardised on its own and, if the series is tied, jittered by the same draws every time.
 */
export function stretchInformation(
  series: Series,
  starts: readonly number[],
  count: number,
  variant: KraskovVariant,
  neighbours: number,
): number {
  const draws = isTied(series) ? jitterDraws(series, starts.length) : undefined;
  const axes = starts.map((start, axis): Axis => {
    const spare = spareAxis(axis, count);
    const values = spare.values.subarray(0, count);
    standardise(series.values.subarray(start, start + count), values);
    if (draws) {
      addScaled(values, JITTER, draws.subarray(axis * count));
      return { values, order: sortOrder(values) };
    }
    orderStretch(ascendingOrder(series), start, count, spare.order);
    return { values, order: spare.order.subarray(0, count) };
  });
  return kraskovInformation(axes.slice(0, -1), axes[axes.length - 1], variant, neighbours);
}

const kraskovAutoInformation = intermediate((series, lag: number, variant: KraskovVariant, neighbours: number) =>
  stretchInformation(series, [0, lag], series.length - lag, variant, neighbours),
);

/** The information, in nats, between y(t) and y(t + lag); NaN for fewer than five pairs. */
export function autoInformation(
  series: Series,
  lag: number,
  estimator: Estimator,
  neighbours = DEFAULT_NEIGHBOURS,
): number {
  if (estimator === "gaussian") return gaussianAutoInformation(series, lag);
  return lag <= series.length - FEWEST_PAIRS ? kraskovAutoInformation(series, lag, estimator, neighbours) : NaN;
}
