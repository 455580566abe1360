import { sortOrder } from "../order.js";
import { Kernel } from "../wasm/kernel.js";
import type { Points } from "./points.js";

/** The kernel reads this many points at a time. */
const BLOCK = 8;

const kernel = new Kernel<{
  averageNear(
    keys: number,
    n: number,
    columns: number,
    stride: number,
    dimension: number,
    responses: number,
    distances: number,
    query: number,
    radii: number,
    guess: number,
    fewest: number,
  ): number;
}>("local-average");

export interface AveragingRule {
  /** Ascending, in the maximum norm. The last must hold `fewest` points for every query. */
  readonly radii: Float64Array;
  readonly fewest: number;
  /** Query i does not use the points i to i + `skipped` − 1. */
  readonly skipped: number;
}

/** For each query, the mean response of all the points within the first radius that holds enough of them. */
export function localAverages(
  points: Points,
  responses: Float64Array,
  queries: Points,
  { radii, fewest, skipped }: AveragingRule,
  /** The index of each query's radius: a guess, which only saves time, on the way in; the truth on the way out. */
  levels: Uint8Array,
): Float64Array {
  const { count, dimension } = points;
  const stride = count + BLOCK;
  const { averageNear } = kernel.functions;
  const memory = kernel.allocate({
    keys: [Float64Array, count],
    columns: [Float64Array, stride * dimension],
    responses: [Float64Array, stride],
    distances: [Float64Array, stride],
    query: [Float64Array, dimension + 1],
    radii: [Float64Array, radii.length],
  });
  const { keys, columns, query } = memory;
  const places = layOut(points, responses, keys, columns, memory.responses);
  memory.radii.set(radii);
  const averages = new Float64Array(queries.count);
  for (let i = 0; i < queries.count; i++) {
    const skipEnd = Math.min(count, i + skipped);
    for (let axis = 0; axis < dimension; axis++) query[axis] = queries.coordinates[i * dimension + axis];
    for (let j = i; j < skipEnd; j++) columns[places[j]] = Infinity;
    levels[i] = averageNear(
      keys.byteOffset,
      count,
      columns.byteOffset,
      stride,
      dimension,
      memory.responses.byteOffset,
      memory.distances.byteOffset,
      query.byteOffset,
      memory.radii.byteOffset,
      levels[i],
      fewest,
    );
    averages[i] = query[dimension];
    for (let j = i; j < skipEnd; j++) columns[places[j]] = keys[places[j]];
  }
  return averages;
}

/** Fills the kernel's arrays in order of first coordinate, and returns the place of each point in them. */
function layOut(
  { coordinates, count, dimension }: Points,
  responses: Float64Array,
  keys: Float64Array,
  columns: Float64Array,
  sortedResponses: Float64Array,
): Int32Array {
  for (let i = 0; i < count; i++) keys[i] = coordinates[i * dimension];
  const order = sortOrder(keys);
  const places = new Int32Array(count);
  columns.fill(Infinity);
  for (let place = 0; place < count; place++) {
    const i = order[place];
    places[i] = place;
    keys[place] = coordinates[i * dimension];
    sortedResponses[place] = responses[i];
    for (let axis = 0; axis < dimension; axis++) {
      columns[axis * (count + BLOCK) + place] = coordinates[i * dimension + axis];
    }
  }
  return places;
}
