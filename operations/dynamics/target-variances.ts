/** The delay vector variance curve (Gautama, Mandic and Van Hulle 2004). */
import { DistanceRows } from "../../numerics/neighbours/distance-rows.js";
import { mean, variance } from "../../numerics/summaries.js";
import { shifted } from "../../numerics/vectors.js";

const SMALLEST_SET = 30;

/** The mean and standard deviation of the distances from the references to all the other pasts. */
function distanceMoments(rows: DistanceRows, references: Int32Array): { centre: number; spread: number } {
  const { row, count } = rows;
  let total = 0;
  let squares = 0;
  for (const reference of references) {
    rows.measureSquared(reference);
    for (let j = 0; j < count; j++) {
      total += Math.sqrt(row[j]);
      squares += row[j];
    }
  }
  const pairs = references.length * (count - 1);
  return { centre: total / pairs, spread: Math.sqrt(Math.max(0, squares - (total * total) / pairs) / (pairs - 1)) };
}

/** Adds the count, sum and sum of squares of the targets to the first of the evenly spaced radii that holds each. */
function binTargets(row: Float64Array, targets: Float64Array, radii: Float64Array, bins: Float64Array): void {
  const last = radii.length - 1;
  const first = radii[0];
  const perUnit = last / (radii[last] - first);
  for (let j = 0; j < targets.length; j++) {
    const distance = Math.sqrt(row[j]);
    if (!(distance <= radii[last])) continue;
    // The nearest radius, which holds the distance or else is the one before the radius that does.
    const nearest = Math.max(0, ((distance - first) * perUnit + 0.5) | 0);
    const at = 3 * (nearest + +(distance > radii[nearest]));
    bins[at]++;
    bins[at + 1] += targets[j];
    bins[at + 2] += targets[j] * targets[j];
  }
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
  const rows = new DistanceRows(values.subarray(0, -1), 1, dimension);
  const targets = shifted(values.subarray(dimension), mean(values));
  const { centre, spread } = distanceMoments(rows, references);
  const radii = levels.map((level) => centre + level * spread);
  const bins = new Float64Array(3 * levels.length);
  const totals = new Float64Array(levels.length);
  const sets = new Float64Array(levels.length);
  for (const [draw, reference] of references.entries()) {
    rows.measureSquared(reference);
    // As in hctsa, the time left out is the reference's place in the draw, not the reference itself.
    if (draw >= dimension) rows.row[draw - dimension] = Infinity;
    binTargets(rows.row, targets, radii, bins.fill(0));
    for (let level = 0, count = 0, sum = 0, squares = 0; level < levels.length; level++) {
      count += bins[3 * level];
      sum += bins[3 * level + 1];
      squares += bins[3 * level + 2];
      if (count < SMALLEST_SET || radii[level] <= 0) continue;
      totals[level] += Math.max(0, squares - (sum * sum) / count) / (count - 1);
      sets[level]++;
    }
  }
  const overall = variance(values);
  return totals.map((total, level) => total / sets[level] / overall);
}
