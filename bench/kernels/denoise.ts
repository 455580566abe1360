import { denoiseOnce } from "../../numerics/neighbours/denoise.js";
import { sortOrder } from "../../numerics/order.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const DIMENSION = 5;
const RADIUS = 0.7;
const values = seeded(1).autoregressive(5000, 0.9);

function plainTotals(rows: Float64Array, counts: Float64Array): Float64Array {
  const totals = rows.slice();
  for (let own = 0, i = 0; own < rows.length; own += DIMENSION, i++) {
    for (let other = own + DIMENSION; other < rows.length && rows[other] - rows[own] <= RADIUS; other += DIMENSION) {
      let axis = DIMENSION - 1;
      while (axis > 0 && Math.abs(rows[other + axis] - rows[own + axis]) <= RADIUS) axis--;
      if (axis > 0) continue;
      counts[i]++;
      counts[other / DIMENSION]++;
      for (let k = 0; k < DIMENSION; k++) {
        totals[own + k] += rows[other + k];
        totals[other + k] += rows[own + k];
      }
    }
  }
  return totals;
}

function plainDenoise(): Float64Array {
  const starts = sortOrder(values.subarray(0, 1 - DIMENSION));
  const rows = new Float64Array(starts.length * DIMENSION);
  for (let i = 0; i < starts.length; i++) {
    for (let k = 0; k < DIMENSION; k++) rows[i * DIMENSION + k] = values[starts[i] + k];
  }
  const counts = new Float64Array(starts.length).fill(1);
  const totals = plainTotals(rows, counts);
  const corrected = new Float64Array(values.length);
  for (let i = 0; i < starts.length; i++) {
    for (let k = 0; k < DIMENSION; k++) corrected[starts[i] + k] += totals[i * DIMENSION + k] / counts[i];
  }
  return corrected.map((total, t) => total / Math.min(DIMENSION, t + 1, values.length - t));
}

export const comparisons: KernelComparison[] = [
  {
    work: "one pass of nonlinear noise reduction over 5,000 samples",
    tolerance: 1e-13,
    plain: plainDenoise,
    simd: () => denoiseOnce(values, DIMENSION, 1, RADIUS).values,
  },
];
