import { addScaled, dot } from "../../numerics/linalg/matrix.js";
import { OrthonormalBasis } from "../../numerics/linalg/orthonormal-basis.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const SIZE = 2001;
const vectors = Array.from({ length: 100 }, (_, k) => seeded(k).normals(SIZE));

export const comparisons: KernelComparison[] = [
  {
    work: "orthonormalising 100 vectors of 2,001 numbers",
    tolerance: 1e-13,
    plain() {
      const basis: Float64Array[] = [];
      for (const vector of vectors.map((original) => original.slice())) {
        for (const known of basis) addScaled(vector, -dot(known, vector), known);
        const length = Math.sqrt(dot(vector, vector));
        for (let i = 0; i < SIZE; i++) vector[i] /= length;
        basis.push(vector);
      }
      return basis[basis.length - 1];
    },
    simd() {
      const basis = new OrthonormalBasis(SIZE);
      const copies = vectors.map((original) => original.slice());
      for (const vector of copies) {
        basis.orthonormalise(vector);
        basis.add(vector);
      }
      return copies[copies.length - 1];
    },
  },
];
