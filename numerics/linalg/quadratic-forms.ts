import { Kernel } from "../wasm/kernel.js";
import type { Matrix } from "./matrix.js";

const BATCH = 8;

const kernel = new Kernel<{ solveEight(lower: number, n: number, block: number, totals: number): void }>(
  "quadratic-forms",
);

/**
 * cᵀA⁻¹c for `count` vectors c, given the Cholesky factor of A. `vectorAt` may reuse one array for them all.
 * Entries of L⁻¹c below 10⁻¹⁰⁰ count as zero.
 */
export function inverseQuadraticForms(
  lower: Matrix,
  count: number,
  vectorAt: (index: number) => Float64Array,
): Float64Array {
  const n = lower.rows;
  const { factor, block, totals } = kernel.allocate({
    factor: [Float64Array, n * n],
    block: [Float64Array, n * BATCH],
    totals: [Float64Array, BATCH],
  });
  factor.set(lower.data);
  const forms = new Float64Array(count);
  for (let first = 0; first < count; first += BATCH) {
    const size = Math.min(BATCH, count - first);
    for (let k = 0; k < size; k++) {
      const vector = vectorAt(first + k);
      for (let i = 0; i < n; i++) block[i * BATCH + k] = vector[i];
    }
    kernel.functions.solveEight(factor.byteOffset, n, block.byteOffset, totals.byteOffset);
    for (let k = 0; k < size; k++) forms[first + k] = totals[k];
  }
  return forms;
}
