import { LaggedProducts } from "../../numerics/lagged-products.js";
import { listOf, nonNegativeInteger } from "../shared/parameters.js";

/** The lag counts at which a unit-root test is made. */
export const lagCounts = listOf(nonNegativeInteger.max(1000));

/** The Newey–West long-run variance of regression residuals for each of the lag counts, with Bartlett's weights. */
export function longRunVariances(residuals: Float64Array, lags: readonly number[]): Float64Array {
  const products = new LaggedProducts(residuals);
  return Float64Array.from(lags, (count) => {
    let total = products.at(0);
    for (let lag = 1; lag <= count; lag++) total += 2 * (1 - lag / (count + 1)) * products.at(lag);
    return total / residuals.length;
  });
}
