import { CoarseRows } from "../../numerics/neighbours/coarse-rows.js";
import { selectInPlace } from "../../numerics/order.js";
import { tabulate } from "../../numerics/vectors.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const DIMENSION = 4;
const COUNT = 4000;
const CENTRES = 500;
const RANK = 100;
const GUESS = 1;
const values = seeded(8).normals(COUNT + DIMENSION - 1);

function plainRankedDistance(centre: number, kept: Float64Array, bound: number): number {
  let count = 0;
  for (let j = 0; j < COUNT; j++) {
    let outside = 0;
    for (let axis = 0; axis < DIMENSION; axis++)
      outside |= +(Math.abs(values[j + axis] - values[centre + axis]) > bound);
    if (outside !== 0) continue;
    let widest = 0;
    for (let axis = 0; axis < DIMENSION; axis++)
      widest = Math.max(widest, Math.abs(values[j + axis] - values[centre + axis]));
    kept[count++] = widest;
  }
  return count < RANK
    ? plainRankedDistance(centre, kept, 1.25 * bound)
    : selectInPlace(kept.subarray(0, count), RANK - 1);
}

export const comparisons: KernelComparison[] = [
  {
    work: "Maximum-norm distance to the 100th nearest of 4,000 stretches, from 500 of them",
    tolerance: 0,
    plain() {
      const kept = new Float64Array(COUNT);
      return tabulate(CENTRES, (centre) => plainRankedDistance(centre, kept, GUESS));
    },
    simd() {
      const rows = new CoarseRows(values, DIMENSION);
      return tabulate(CENTRES, (centre) => {
        rows.measureMaximum(centre);
        return rows.kthSmallest(RANK, GUESS, 0, COUNT);
      });
    },
  },
];
