/** The rules by which a walker chases a series. Each returns the walker's positions. */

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
    const coasting = 2 * walk[t - 1] - walk[t - 2];
    walk[t] = coasting + (values[t - 1] - coasting) / mass;
    if (t >= memory) walk[t] = rescaledLast(walk, values, t - memory, t);
  }
  return walk;
}

/** The walk at `last`, times the std of the values over its own, both from `first` on. The two are summed side by side. */
function rescaledLast(walk: Float64Array, values: Float64Array, first: number, last: number): number {
  let valueTotal = 0;
  let walkTotal = 0;
  for (let t = first; t <= last; t++) {
    valueTotal += values[t];
    walkTotal += walk[t];
  }
  const valueMean = valueTotal / (last - first + 1);
  const walkMean = walkTotal / (last - first + 1);
  let valueSquares = 0;
  let walkSquares = 0;
  for (let t = first; t <= last; t++) {
    valueSquares += (values[t] - valueMean) * (values[t] - valueMean);
    walkSquares += (walk[t] - walkMean) * (walk[t] - walkMean);
  }
  return (walk[last] * Math.sqrt(valueSquares / (last - first))) / Math.sqrt(walkSquares / (last - first));
}
