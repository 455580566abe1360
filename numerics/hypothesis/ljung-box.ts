import { chiSquareUpperTail } from "../distributions.js";
import { LaggedProducts } from "../lagged-products.js";
import { zScore } from "../summaries.js";

/** The p-value of the Ljung–Box test of no autocorrelation up to a lag. NaN for a constant input. */
export function ljungBoxTest(values: Float64Array, lag = Math.min(20, values.length - 1)): number {
  return lag < 1 ? NaN : ljungBoxPValues(values, lag)[lag - 1];
}

/** The p-values for the lags 1 … `maxLag`; NaN from lag n on. */
export function ljungBoxPValues(values: Float64Array, maxLag: number): Float64Array {
  const n = values.length;
  const products = new LaggedProducts(zScore(values));
  const pValues = new Float64Array(maxLag).fill(NaN);
  let weighted = 0;
  for (let lag = 1; lag <= Math.min(maxLag, n - 1); lag++) {
    weighted += (products.at(lag) / products.at(0)) ** 2 / (n - lag);
    pValues[lag - 1] = chiSquareUpperTail(n * (n + 2) * weighted, lag);
  }
  return pValues;
}
