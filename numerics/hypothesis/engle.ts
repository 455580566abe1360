/** Engle's (1982) test for autoregressive conditional heteroscedasticity. */
import { chiSquareUpperTail } from "../distributions.js";
import { windowProducts } from "../linalg/covariance.js";
import { dotAt, Matrix } from "../linalg/matrix.js";
import { mean, sum } from "../summaries.js";
import { definedIf } from "../undefined.js";
import { shifted, squares, tabulate } from "../vectors.js";

/** A column with no more than this share of its sum of squares left unexplained adds nothing. */
const VANISHING_PIVOT = 1e-11;

/** The p-values for the lags 1 … `maxLag`; NaN where the squares are constant. Undefined for n ≤ maxLag. */
export function englePValues(values: Float64Array, maxLag: number): Float64Array {
  const n = values.length;
  definedIf(n > maxLag, "too few samples for Engle's test");
  // Reversed, position k of a window is lag k. Centring changes no R² and keeps the sums small.
  const reversed = squares(values).reverse();
  const centred = shifted(reversed, mean(reversed.subarray(0, n - maxLag)));
  const products = windowProducts(centred, maxLag + 1);
  const sums = tabulate(maxLag + 1, (lag) => sum(centred.subarray(lag, lag + n - maxLag)));
  const work = new Matrix(maxLag + 1, maxLag + 1);
  const pValues = new Float64Array(maxLag);
  for (let lags = maxLag; lags > 0; lags--) {
    const count = n - lags;
    pValues[lags - 1] = chiSquareUpperTail(count * explainedShare(products, sums, count, lags, work), lags);
    // One lag fewer admits one more observation.
    for (let i = 0; i < lags; i++) {
      sums[i] += centred[count + i];
      for (let j = 0; j <= i; j++) products.set(i, j, products.get(i, j) + centred[count + i] * centred[count + j]);
    }
  }
  return pValues;
}

/** R² of column 0 on a constant and columns 1 … `lags`, by a Cholesky factorisation that skips dependent columns. */
function explainedShare(products: Matrix, sums: Float64Array, count: number, lags: number, work: Matrix): number {
  const { columns: stride, data: factor } = work;
  const total = products.get(0, 0) - (sums[0] * sums[0]) / count;
  if (!(total > VANISHING_PIVOT * products.get(0, 0))) return NaN;
  // Row 0 of the factor belongs to the target; its entries, like the others', start at column 1.
  for (let i = 1; i <= lags; i++) {
    const row = i * stride;
    for (let j = 1; j <= i; j++) {
      const rest =
        products.get(i, j) - (sums[i] * sums[j]) / count - dotAt(factor, row + 1, factor, j * stride + 1, j - 1);
      if (j < i) factor[row + j] = rest / factor[j * stride + j];
      else factor[row + i] = rest > VANISHING_PIVOT * products.get(i, i) ? Math.sqrt(rest) : Infinity;
    }
    const overlap = products.get(i, 0) - (sums[i] * sums[0]) / count - dotAt(factor, row + 1, factor, 1, i - 1);
    factor[i] = overlap / factor[row + i];
  }
  return dotAt(factor, 1, factor, 1, lags) / total;
}
