/** Mutual information between lagged copies of a series, by the Gaussian or a nearest-neighbour estimate. */
import { z } from "zod";
import { intermediate, type Series } from "../../core/series.js";
import { type KraskovVariant, kraskovInformation } from "../../numerics/information/kraskov.js";
import type { Axis } from "../../numerics/information/marginal-counts.js";
import { sortOrder } from "../../numerics/order.js";
import { RandomStream } from "../../numerics/random.js";
import { allFinite, mean, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { FEWEST_PAIRS, gaussianAutoInformation } from "./gaussian-information.js";
import { empty, positiveInteger } from "./parameters.js";
import { ascendingOrder, sortedValues } from "./sorted.js";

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
  const ascending = sortedValues(series);
  let distinct = 1;
  for (let i = 1; i < ascending.length; i++) if (ascending[i] !== ascending[i - 1]) distinct++;
  return distinct > 1 && distinct / series.length < 0.9;
});

const jitterDraws = intermediate((series, axes: number) => new RandomStream().normals(axes * series.length));

/** Unlike a z-score, it needs no search for the extremes, which would take a tenth of an estimate's time. */
function standardised(values: Float64Array): Float64Array {
  const centre = mean(values);
  const spread = std(values) || 1;
  definedIf(Number.isFinite(centre + spread), "the values are too large to add up");
  const scores = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) scores[t] = (values[t] - centre) / spread;
  return scores;
}

/** The order of a stretch, read off that of the whole series. */
function orderOfStretch(series: Series, start: number, count: number): Int32Array {
  const whole = ascendingOrder(series);
  const order = new Int32Array(count);
  for (let rank = 0, kept = 0; rank < whole.length; rank++) {
    const position = whole[rank] - start;
    if (position >= 0 && position < count) order[kept++] = position;
  }
  return order;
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
  const axes = starts.map((start, axis): Axis => {
    const values = standardised(series.values.subarray(start, start + count));
    if (!isTied(series)) return { values, order: orderOfStretch(series, start, count) };
    const draws = jitterDraws(series, starts.length);
    for (let t = 0; t < count; t++) values[t] += JITTER * draws[axis * count + t];
    return { values, order: sortOrder(values) };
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
