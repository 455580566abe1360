import { medianOfMany } from "./order.js";
import { definedIf } from "./undefined.js";
import { Kernel } from "./wasm/kernel.js";

const kernel = new Kernel<{
  squaredDistanceRow(coordinates: number, n: number, dimension: number, i: number, triangle: number): void;
  exponentiateRow(triangle: number, i: number, rate: number): number;
  multiply(triangle: number, n: number, x: number, y: number): void;
}>("gram-matrix");

/** A symmetric matrix with a unit diagonal. It is valid until the next one is made. */
export interface GramMatrix {
  readonly sumOfSquares: number;
  /** Writes the product with x to `product`, which may be x. */
  multiply(x: Float64Array, product: Float64Array): void;
}

/**
 * exp(−D/M), for the squared distances D between points and their median M over the pairs; undefined if M is 0.
 * The points come as one array for each coordinate. Memory grows with the square of their number.
 */
export function gaussianGramMatrix(axes: readonly Float64Array[]): GramMatrix {
  const n = axes[0].length;
  const pairs = (n * (n - 1)) / 2;
  const { squaredDistanceRow, exponentiateRow, multiply } = kernel.functions;
  const { coordinates, triangle, input, output } = kernel.allocate({
    coordinates: [Float64Array, n * axes.length + 2],
    triangle: [Float64Array, pairs + 2],
    input: [Float64Array, n],
    output: [Float64Array, n],
  });
  for (const [k, axis] of axes.entries()) coordinates.set(axis, k * n);
  for (let i = 1; i < n; i++) squaredDistanceRow(coordinates.byteOffset, n, axes.length, i, triangle.byteOffset);
  const typical = medianOfMany(triangle.subarray(0, pairs));
  definedIf(typical > 0, "most of the points coincide");
  let sumOfSquares = n;
  for (let i = 1; i < n; i++) sumOfSquares += 2 * exponentiateRow(triangle.byteOffset, i, -1 / typical);
  return {
    sumOfSquares,
    multiply(x, product) {
      input.set(x);
      multiply(triangle.byteOffset, n, input.byteOffset, output.byteOffset);
      product.set(output);
    },
  };
}
