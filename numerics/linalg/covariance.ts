import { mean } from "../summaries.js";
import { shifted } from "../vectors.js";
import { dot, dotAt, Matrix } from "./matrix.js";

/** The matrix of the columns' dot products, MᵀM. */
export function crossProducts(columns: readonly Float64Array[]): Matrix {
  const products = new Matrix(columns.length, columns.length);
  for (let i = 0; i < columns.length; i++) {
    for (let j = 0; j <= i; j++) {
      const product = dot(columns[i], columns[j]);
      products.set(i, j, product);
      products.set(j, i, product);
    }
  }
  return products;
}

/** The covariances (divisor n − 1) of a matrix's columns, or of a list of equally long vectors. */
export function covarianceMatrix(data: Matrix | readonly Float64Array[]): Matrix {
  const columns = data instanceof Matrix ? Array.from({ length: data.columns }, (_, j) => data.column(j)) : data;
  const covariance = crossProducts(columns.map((column) => shifted(column, mean(column))));
  const divisor = Math.max(1, (columns[0]?.length ?? 0) - 1);
  for (let i = 0; i < covariance.data.length; i++) covariance.data[i] /= divisor;
  return covariance;
}

/**
 * The products Σ v(t + i)·v(t + j), for i, j < width, over every window of that width in the values.
 * Each diagonal costs one dot product and then two corrections an entry.
 */
export function windowProducts(values: Float64Array, width: number): Matrix {
  const count = values.length - width + 1;
  const products = new Matrix(width, width);
  for (let gap = 0; gap < width; gap++) {
    let product = dotAt(values, 0, values, gap, count);
    for (let i = 0, j = gap; j < width; i++, j++) {
      if (i > 0) product += values[count + i - 1] * values[count + j - 1] - values[i - 1] * values[j - 1];
      products.set(i, j, product);
      products.set(j, i, product);
    }
  }
  return products;
}
