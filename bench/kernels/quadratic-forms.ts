import { solveLowerInPlace } from "../../numerics/linalg/cholesky.js";
import { dot } from "../../numerics/linalg/matrix.js";
import { inverseQuadraticForms } from "../../numerics/linalg/quadratic-forms.js";
import { toeplitzCholesky } from "../../numerics/linalg/toeplitz.js";
import { tabulate } from "../../numerics/vectors.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const N = 200;
const factor = toeplitzCholesky(tabulate(N, (lag) => 1 / (1 + lag)));
const vectors = Array.from({ length: 500 }, (_, seed) => seeded(seed).normals(N));

export const comparisons: KernelComparison[] = [
  {
    work: "500 triangular solves of order 200",
    tolerance: 1e-13,
    plain: () =>
      vectors.map((vector) => {
        const solved = solveLowerInPlace(factor, vector.slice());
        return dot(solved, solved);
      }),
    simd: () => inverseQuadraticForms(factor, vectors.length, (k) => vectors[k]),
  },
];
