import { dotAt } from "./matrix.js";

/** Squares below this have lost their precision, and a vector so short counts as zero. */
const LEAST_SQUARED_LENGTH = 1e-300;

/**
 * Overwrites x = values[start, end) with the u of the reflection I − u·uᵀ that maps x to (β, 0, …, 0), and returns β.
 * For a zero x, u is zero.
 */
export function makeReflector(values: Float64Array, start: number, end: number): number {
  const squaredLength = dotAt(values, start, values, start, end - start);
  if (squaredLength < LEAST_SQUARED_LENGTH) {
    values.fill(0, start, end);
    return 0;
  }
  const head = values[start];
  const image = head > 0 ? -Math.sqrt(squaredLength) : Math.sqrt(squaredLength);
  const scale = 1 / Math.sqrt(squaredLength - image * head);
  values[start] = head - image;
  for (let i = start; i < end; i++) values[i] *= scale;
  return image;
}

/** Applies I − u·uᵀ, with u = reflector[start, end), to the same stretch of the target, `offset` entries further on. */
export function reflect(reflector: Float64Array, start: number, end: number, target: Float64Array, offset = 0): void {
  const weight = dotAt(reflector, start, target, offset + start, end - start);
  for (let i = start; i < end; i++) target[offset + i] -= weight * reflector[i];
}
