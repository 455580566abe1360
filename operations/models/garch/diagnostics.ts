/** The series that GARCH models are fitted to, and the tests of the volatility clustering that they leave. */
import { intermediate, Series } from "../../../core/series.js";
import { englePValues } from "../../../numerics/hypothesis/engle.js";
import { ljungBoxPValues } from "../../../numerics/hypothesis/ljung-box.js";
import { isConstant, zScore } from "../../../numerics/summaries.js";
import { definedIf } from "../../../numerics/undefined.js";
import { squares } from "../../../numerics/vectors.js";
import { whitened } from "../../shared/preprocessing.js";
import { garchFit } from "./estimation.js";

const TESTED_LAGS = 20;

/** The p-values, at the lags 1 to 20, of two tests that the variance does not depend on the past. */
export interface ClusteringTests {
  readonly engle: Float64Array;
  readonly ljungBox: Float64Array;
}

export const preparedSeries = intermediate((series) => {
  const values = whitened(series);
  definedIf(values.length > TESTED_LAGS && !isConstant(values), "the whitened series is too short, or constant");
  return new Series(zScore(values));
});

export function clusteringTests(values: Float64Array): ClusteringTests {
  return { engle: englePValues(values, TESTED_LAGS), ljungBox: ljungBoxPValues(squares(values), TESTED_LAGS) };
}

export function standardisedResiduals({ values }: Series, variances: Float64Array): Float64Array {
  const residuals = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) residuals[t] = values[t] / Math.sqrt(variances[t]);
  return residuals;
}

/** The tests of a Gaussian model's standardised residuals. A model that adds nothing to a smaller one shares its tests. */
export const residualTests: (series: Series, varianceLags: number, shockLags: number) => ClusteringTests = intermediate(
  (series: Series, varianceLags: number, shockLags: number): ClusteringTests => {
    const { variances } = garchFit(series, varianceLags, shockLags);
    const equal = [
      [varianceLags - 1, shockLags],
      [varianceLags, shockLags - 1],
    ].find(([p, q]) => p > 0 && q > 0 && garchFit(series, p, q).variances === variances);
    return equal
      ? residualTests(series, equal[0], equal[1])
      : clusteringTests(standardisedResiduals(series, variances));
  },
);
