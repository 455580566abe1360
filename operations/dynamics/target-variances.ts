/** The delay vector variance curve (Gautama, Mandic and Van Hulle 2004). */
import { DistanceBins } from "../../numerics/neighbours/distance-bins.js";
import { mean, variance } from "../../numerics/summaries.js";
import { shifted } from "../../numerics/vectors.js";

const SMALLEST_SET = 30;

/** The mean and standard deviation of the distances from the references to all the other pasts. */
function distanceMoments(
  bins: DistanceBins,
  references: Int32Array,
  count: number,
): { centre: number; spread: number } {
  let total = 0;
  let squares = 0;
  for (const reference of references) {
    const sums = bins.measure(reference);
    total += sums.total;
    squares += sums.squares;
  }
  const pairs = references.length * (count - 1);
  return { centre: total / pairs, spread: Math.sqrt(Math.max(0, squares - (total * total) / pairs) / (pairs - 1)) };
}

/**
 * At each level, the mean variance of what follows the pasts near a reference, over the variance of the series.
 * Levels are evenly spaced, in standard deviations of the distances from their mean. NaN where no set is large enough.
 */
export function targetVariances(
  values: Float64Array,
  dimension: number,
  references: Int32Array,
  levels: Float64Array,
): Float64Array {
  const targets = shifted(values.subarray(dimension), mean(values));
  const bins = new DistanceBins(values, dimension, targets, levels.length);
  const { centre, spread } = distanceMoments(bins, references, targets.length);
  const { radii } = bins;
  radii.set(levels.map((level) => centre + level * spread));
  const totals = new Float64Array(levels.length);
  const sets = new Float64Array(levels.length);
  for (const [draw, reference] of references.entries()) {
    bins.measure(reference);
    // As in hctsa, the time left out is the reference's place in the draw, not the reference itself.
    bins.fill(draw - dimension);
    for (let level = 0, count = 0, sum = 0, squares = 0; level < levels.length; level++) {
      count += bins.members(level);
      sum += bins.targetSum(level);
      squares += bins.targetSquares(level);
      if (count < SMALLEST_SET || radii[level] <= 0) continue;
      totals[level] += Math.max(0, squares - (sum * sum) / count) / (count - 1);
      sets[level]++;
    }
  }
  const overall = variance(values);
  return totals.map((total, level) => total / sets[level] / overall);
}
