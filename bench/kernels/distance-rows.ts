import { DistanceRows } from "../../numerics/neighbours/distance-rows.js";
import { selectInPlace } from "../../numerics/order.js";
import { tabulate } from "../../numerics/vectors.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const DIMENSION = 4;
const COUNT = 2000;
const RANK = 100;
const GUESS = 2;
const values = seeded(2).normals(COUNT + DIMENSION - 1);

function plainRankedDistance(i: number, row: Float64Array, kept: Float64Array): number {
  for (let j = 0; j < COUNT; j++) {
    let total = 0;
    for (let axis = 0; axis < DIMENSION; axis++) {
      const step = values[j + axis] - values[i + axis];
      total += step * step;
    }
    row[j] = total;
  }
  let count = 0;
  for (let bound = GUESS; count < RANK; bound *= 2) {
    count = 0;
    for (let j = 0; j < COUNT; j++) {
      kept[count] = row[j];
      count += +(row[j] <= bound);
    }
  }
  return selectInPlace(kept.subarray(0, count), RANK - 1);
}

export const comparisons: KernelComparison[] = [
  {
    work: "Distance to the 100th nearest of 2,000 delay vectors, from each of them",
    tolerance: 0,
    plain() {
      const [row, kept] = [new Float64Array(COUNT), new Float64Array(COUNT)];
      return tabulate(COUNT, (i) => plainRankedDistance(i, row, kept));
    },
    simd() {
      const rows = new DistanceRows(values, 1, DIMENSION);
      return tabulate(COUNT, (i) => {
        rows.measureSquared(i);
        return rows.kthSmallest(RANK, GUESS, 0, COUNT);
      });
    },
  },
];
