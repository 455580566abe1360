import { dotAt } from "../../numerics/linalg/matrix.js";
import { diagonalSums, solveToeplitz } from "../../numerics/linalg/toeplitz.js";
import { tabulate } from "../../numerics/vectors.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const N = 201;
const column = tabulate(N, (lag) => 1 / (1 + (lag * lag) / 20) + (lag === 0 ? 0.1 : 0));
const targets = Array.from({ length: 50 }, (_, seed) => seeded(seed).normals(N));

function plainSums(target: Float64Array): Float64Array {
  const filter = new Float64Array(N);
  const solution = new Float64Array(N);
  let variance = column[0];
  filter[N - 1] = 1;
  for (let m = 0, start = N - 1; m < N; m++, start--) {
    const reflection = -dotAt(filter, start + 1, column, 1, m) / variance;
    for (let i = start, j = N - 1; i <= j; i++, j--) {
      const early = filter[i];
      const late = filter[j];
      filter[i] = early + reflection * late;
      filter[j] = late + reflection * early;
    }
    variance *= 1 - reflection * reflection;
    const weight = dotAt(filter, start, target, 0, m + 1) / variance;
    for (let i = 0; i <= m; i++) solution[i] += weight * filter[start + i];
  }
  const ramped = filter.reverse().map((entry, j) => (N / 2 - j) * entry);
  return tabulate(N, (k) => {
    const inverse = dotAt(ramped, 0, filter, k, N - k) + dotAt(filter, 0, ramped, k, N - k);
    return inverse / variance - dotAt(solution, 0, solution, k, N - k);
  });
}

function simdSums(target: Float64Array): Float64Array {
  const solved = solveToeplitz(column, target);
  return solved ? diagonalSums(solved) : new Float64Array(0);
}

export const comparisons: KernelComparison[] = [
  {
    work: "50 Toeplitz systems of order 201, with the diagonal sums of their inverses",
    tolerance: 1e-12,
    plain: () => targets.map(plainSums)[0],
    simd: () => targets.map(simdSums)[0],
  },
];
