import { innerProducts } from "../../numerics/linalg/inner-products.js";
import { dot, Matrix } from "../../numerics/linalg/matrix.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const POINTS = 203;
const axes = Array.from({ length: 1001 }, (_, k) => seeded(k).normals(POINTS));

export const comparisons: KernelComparison[] = [
  {
    work: "Inner products of 203 series with 1,001 features",
    tolerance: 1e-13,
    plain() {
      const points = Matrix.fromRows(axes).transposed();
      const products = new Matrix(POINTS, POINTS);
      for (let i = 0; i < POINTS; i++) {
        for (let j = 0; j <= i; j++) {
          products.set(i, j, dot(points.row(i), points.row(j)));
          products.set(j, i, products.get(i, j));
        }
      }
      return products.data;
    },
    simd: () => innerProducts(axes, POINTS).data,
  },
];
