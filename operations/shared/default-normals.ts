import { RandomStream } from "../../numerics/random.js";

const MOST_KEPT = 1 << 20;
let kept: Float64Array = new Float64Array(0);

/** The first normal draws of the default stream. They are the same for every series, so they are shared: never write to them. */
export function defaultNormals(count: number): Float64Array {
  if (count <= kept.length) return kept.subarray(0, count);
  const draws = new RandomStream().normals(count);
  if (count <= MOST_KEPT) kept = draws;
  return draws;
}
