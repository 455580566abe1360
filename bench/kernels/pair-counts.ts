import { countClosePairs } from "../../numerics/neighbours/pair-counts.js";
import { sortOrder } from "../../numerics/order.js";
import { cumulativeSum, tabulate } from "../../numerics/vectors.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const DIMENSION = 4;
const DELAY = 3;
const WINDOW = 10;
const RADII = 50;
const CELLS_PER_UNIT = 1000;
const values = seeded(1).normals(3000);
const radii = tabulate(RADII, (k) => 2 * 10 ** (-k / (RADII - 1)));

/** One pass over the pairs, with a table from a distance to the number of radii that hold it. */
function plainCounts(): Float64Array {
  const holding = Uint8Array.from(
    { length: 20 * CELLS_PER_UNIT },
    (_, cell) => radii.filter((radius) => radius >= cell / CELLS_PER_UNIT).length,
  );
  const histograms = Array.from({ length: DIMENSION }, () => new Float64Array(RADII + 1));
  const levels = new Uint8Array(values.length);
  for (let lag = WINDOW + 1; lag < values.length; lag++) {
    for (let t = 0; t + lag < values.length; t++) {
      const gap = Math.abs(values[t + lag] - values[t]);
      const level = holding[(gap * CELLS_PER_UNIT) | 0];
      levels[t] = level > 0 && gap > radii[level - 1] ? level - 1 : level;
    }
    for (let i = 0, end = values.length - lag - (DIMENSION - 1) * DELAY; i < end; i++) {
      for (let m = 0, level = RADII; m < DIMENSION; m++) {
        const fall = levels[i + m * DELAY] - level;
        level += fall & (fall >> 31);
        histograms[m][level]++;
      }
    }
  }
  return joined(histograms.map((counts) => cumulativeSum(counts.subarray(1).reverse()).reverse()));
}

function joined(curves: Float64Array[]): Float64Array {
  return Float64Array.from(curves.flatMap((curve) => [...curve]));
}

export const comparisons: KernelComparison[] = [
  {
    work: "Close pairs of 3,000 delay vectors at 50 radii in 4 dimensions (bit sets against one pass over the pairs)",
    tolerance: 0,
    plain: plainCounts,
    simd: () =>
      joined(
        countClosePairs(values, sortOrder(values), radii, {
          delay: DELAY,
          dimension: DIMENSION,
          firstCounted: 1,
          window: WINDOW,
        }),
      ),
  },
];
