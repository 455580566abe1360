import { Kernel } from "../wasm/kernel.js";
import { Matrix } from "./matrix.js";

const kernel = new Kernel<{
  addStrip(panels: number, dimension: number, first: number, end: number, strip: number, width: number): void;
}>("inner-products");

const STRIP_ROWS = 64;
/** Coordinates are taken in batches of at most this many values, which bounds the kernel's memory. */
const BATCH_VALUES = 1 << 22;

/** Adds the inner products of points, which come as one array for each coordinate, to a symmetric matrix. */
export function addInnerProducts(products: Matrix, axes: readonly Float64Array[]): Matrix {
  const { rows: size, data } = products;
  forEachPartialRow(axes, size, (i, row) => {
    for (let j = 0; j <= i; j++) data[i * size + j] += row[j];
  });
  for (let i = 1; i < size; i++) for (let j = 0; j < i; j++) data[j * size + i] = data[i * size + j];
  return products;
}

export function innerProducts(axes: readonly Float64Array[], size: number): Matrix {
  return addInnerProducts(new Matrix(size, size), axes);
}

/** The products of distinct points in half the memory: that of i and j < i is at i·(i − 1)/2 + j. */
export function innerProductTriangle(axes: readonly Float64Array[], size: number): Float64Array {
  const triangle = new Float64Array((size * (size - 1)) / 2);
  forEachPartialRow(axes, size, (i, row) => {
    const start = (i * (i - 1)) / 2;
    for (let j = 0; j < i; j++) triangle[start + j] += row[j];
  });
  return triangle;
}

/** Gives each point's products with the points up to itself, once for every batch of coordinates. */
function forEachPartialRow(
  axes: readonly Float64Array[],
  size: number,
  visit: (point: number, row: Float64Array) => void,
): void {
  const width = 4 * Math.ceil(size / 4);
  const batchSize = Math.ceil(BATCH_VALUES / width);
  for (let from = 0; from < axes.length; from += batchSize) {
    const batch = axes.slice(from, from + batchSize);
    const { panels, strip } = kernel.allocate({
      panels: [Float64Array, width * batch.length],
      strip: [Float64Array, STRIP_ROWS * width],
    });
    for (const [k, axis] of batch.entries()) packAxis(axis, panels, k, batch.length);
    for (let first = 0; first < width; first += STRIP_ROWS) {
      const end = Math.min(width, first + STRIP_ROWS);
      strip.fill(0);
      kernel.functions.addStrip(panels.byteOffset, batch.length, first, end, strip.byteOffset, width);
      for (let i = first; i < Math.min(end, size); i++) visit(i, strip.subarray((i - first) * width));
    }
  }
}

function packAxis(axis: Float64Array, panels: Float64Array, coordinate: number, dimension: number): void {
  for (let i = 0; i < axis.length; i++) panels[(i & ~3) * dimension + 4 * coordinate + (i & 3)] = axis[i];
}
