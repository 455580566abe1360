import { sortOrder } from "../order.js";

/** Benjamini and Hochberg's adjusted p-values: for each test, the least false discovery rate at which it passes. */
export function falseDiscoveryRates(pValues: Float64Array): Float64Array {
  const order = sortOrder(pValues);
  const adjusted = new Float64Array(pValues.length);
  for (let rank = order.length, least = 1; rank >= 1; rank--) {
    const test = order[rank - 1];
    least = Math.min(least, (pValues[test] * order.length) / rank);
    adjusted[test] = least;
  }
  return adjusted;
}
