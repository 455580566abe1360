import { sumLogSeparations } from "../../numerics/neighbours/separations.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const DIMENSION = 4;
const PAIRS = 4000;
const STEPS = 501;
const values = seeded(3).normals(PAIRS + STEPS + DIMENSION);
const partners = Int32Array.from({ length: PAIRS }, (_, i) => (7 * i + 1) % PAIRS);

function plainLogSums(): Float64Array {
  const logSums = new Float64Array(STEPS);
  const products = new Float64Array(STEPS).fill(1);
  const squares = new Float64Array(STEPS + DIMENSION);
  for (let i = 0; i < PAIRS; i++) {
    for (let t = 0, j = partners[i]; t < squares.length; t++) {
      const gap = values[i + t] - values[j + t];
      squares[t] = gap * gap;
    }
    for (let t = 0; t < STEPS; t++) {
      let distance = 0;
      for (let axis = 0; axis < DIMENSION; axis++) distance += squares[t + axis];
      if (distance > 0) products[t] *= distance;
      if (products[t] > 1e-100 && products[t] < 1e100) continue;
      logSums[t] += Math.log(products[t]);
      products[t] = 1;
    }
  }
  return logSums.map((total, t) => total + Math.log(products[t]));
}

export const comparisons: KernelComparison[] = [
  {
    work: "Summed log distances of 4,000 pairs of delay vectors over 501 steps",
    tolerance: 1e-12,
    plain: plainLogSums,
    simd: () => sumLogSeparations(values, 1, DIMENSION, partners, STEPS).logSums,
  },
];
