/** `count` points of `dimension` finite coordinates each, one point after another. */
export interface Points {
  readonly coordinates: Float64Array;
  readonly count: number;
  readonly dimension: number;
}

/**
 * The vectors (v[i], v[i + delay], …) for i = 0 … count − 1; by default all that fit.
 * A negative delay gives the same vectors with their latest sample first.
 */
export function delayVectors(
  values: Float64Array,
  delay: number,
  dimension: number,
  count = Math.max(0, values.length - (dimension - 1) * Math.abs(delay)),
): Points {
  const coordinates = new Float64Array(count * dimension);
  const first = delay < 0 ? (1 - dimension) * delay : 0;
  for (let i = 0, at = 0; i < count; i++) {
    for (let axis = 0; axis < dimension; axis++) coordinates[at++] = values[first + i + axis * delay];
  }
  return { coordinates, count, dimension };
}
