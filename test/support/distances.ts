import type { Points } from "../../numerics/neighbours/points.js";

/** The squared differences between two of the points, added in coordinate order. */
export function squaredDistance({ coordinates, dimension }: Points, first: number, second: number): number {
  let total = 0;
  for (let axis = 0; axis < dimension; axis++) {
    const step = coordinates[first * dimension + axis] - coordinates[second * dimension + axis];
    total += step * step;
  }
  return total;
}
