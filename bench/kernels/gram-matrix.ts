import { gaussianGramMatrix } from "../../numerics/gram-matrix.js";
import { medianOfMany } from "../../numerics/order.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const N = 1001;
const PRODUCTS = 40;
const axes = Array.from({ length: 10 }, (_, k) => seeded(k).normals(N));
const x = seeded(99).normals(N);

function plainTriangle(): Float64Array {
  const triangle = new Float64Array((N * (N - 1)) / 2);
  for (let i = 1, row = 0; i < N; row += i++) {
    for (const axis of axes) {
      const own = axis[i];
      for (let j = 0; j < i; j++) triangle[row + j] += (axis[j] - own) * (axis[j] - own);
    }
  }
  const rate = -1 / medianOfMany(triangle);
  for (let at = 0; at < triangle.length; at++) triangle[at] = Math.exp(rate * triangle[at]);
  return triangle;
}

function plainMultiply(triangle: Float64Array, product: Float64Array): void {
  for (let i = 0, row = 0; i < N; row += i++) {
    const own = x[i];
    let dot = own;
    for (let j = 0; j < i; j++) {
      dot += triangle[row + j] * x[j];
      product[j] += triangle[row + j] * own;
    }
    product[i] = dot;
  }
}

export const comparisons: KernelComparison[] = [
  {
    work: "Gaussian kernel matrix of 1,001 points and 40 products with it",
    tolerance: 1e-13,
    plain() {
      const triangle = plainTriangle();
      const product = new Float64Array(N);
      for (let k = 0; k < PRODUCTS; k++) plainMultiply(triangle, product);
      return product;
    },
    simd() {
      const matrix = gaussianGramMatrix(axes);
      const product = new Float64Array(N);
      for (let k = 0; k < PRODUCTS; k++) matrix.multiply(x, product);
      return product;
    },
  },
];
