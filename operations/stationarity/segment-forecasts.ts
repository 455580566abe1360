/** Forecasting each segment of a series in [0, 1] from the similar states of each segment (Schreiber 1997). */

import { localAverages } from "../../numerics/neighbours/local-average.js";
import { delayVectors } from "../../numerics/neighbours/points.js";
import { pow } from "../../numerics/powers.js";
import { rootMeanSquare } from "../../numerics/summaries.js";
import { tabulate } from "../../numerics/vectors.js";
import type { Embedding } from "../shared/embedding.js";

export const FEWEST_NEIGHBOURS = 30;
/** The last radius spans the whole unit range. */
const RADII = tabulate(39, (level) => 1e-3 * pow(1.2, level));
/** About 0.1, which is typical of a few hundred states. */
const FIRST_GUESS = 25;

/**
 * The root mean square errors in forecasting one segment of `length` samples from each of the first `count`.
 * As in hctsa, the last targets lie beyond the segment's end, and the states just from a target's own position on are
 * left out even in another segment.
 */
export function forecastErrors(
  values: Float64Array,
  target: number,
  count: number,
  length: number,
  { delay, dimension }: Embedding,
): Float64Array {
  const horizon = (dimension - 1) * delay + 1;
  const rule = { radii: RADII, fewest: FEWEST_NEIGHBOURS, skipped: horizon };
  const predicted = values.subarray(target * length);
  const states = delayVectors(predicted, delay, dimension, length - 1);
  const levels = new Uint8Array(states.count).fill(FIRST_GUESS);
  return tabulate(count, (source) => {
    const samples = values.subarray(source * length);
    const library = delayVectors(samples, delay, dimension, length - horizon);
    const errors = localAverages(library, samples.subarray(horizon), states, rule, levels);
    for (let i = 0; i < errors.length; i++) errors[i] -= predicted[i + horizon];
    return rootMeanSquare(errors);
  });
}
