/** The rules by which a walker chases a series. Each returns the walker's positions. */
import { std } from "../../numerics/summaries.js";

/** Closes a share of its distance to the last sample: one share when the series is about to rise, another otherwise. */
export function proportionalWalk(values: Float64Array, risingShare: number, fallingShare: number): Float64Array {
  const walk = new Float64Array(values.length);
  for (let t = 1; t < values.length; t++) {
    const share = values[t] > values[t - 1] ? risingShare : fallingShare;
    walk[t] = walk[t - 1] + share * (values[t - 1] - walk[t - 1]);
  }
  return walk;
}

/** Coasts, and is pulled towards the last sample. After `memory` steps each position is rescaled to the series' local std. */
export function inertialWalk(values: Float64Array, mass: number, memory = Infinity): Float64Array {
  const walk = new Float64Array(values.length);
  walk.set(values.subarray(0, 2));
  for (let t = 2; t < values.length; t++) {
    const coasting = walk[t - 1] + (walk[t - 1] - walk[t - 2]);
    walk[t] = coasting + (values[t - 1] - coasting) / mass;
    if (t >= memory) walk[t] *= std(values.subarray(t - memory, t + 1)) / std(walk.subarray(t - memory, t + 1));
  }
  return walk;
}
