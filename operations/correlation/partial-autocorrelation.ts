import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { zScored } from "../../core/series.js";
import { triangularFactor } from "../../numerics/linalg/least-squares.js";
import type { Matrix } from "../../numerics/linalg/matrix.js";
import { min } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { absolute, tabulate } from "../../numerics/vectors.js";
import { fieldsFor, integers } from "../shared/declare.js";
import { positiveInteger } from "../shared/parameters.js";

/** A regressor of a z-scored series is redundant when its own part is under this in root mean square. */
const RANK_TOLERANCE = 1e-10;

/** Rotates the row (1, lag 1, …, lag `order`, lag 0) at time t into the factor, whose last row is the target's. */
function absorbRow(lower: Matrix, values: Float64Array, t: number, order: number): void {
  const row = tabulate(order + 2, (lag) => (lag === 0 ? 1 : values[lag > order ? t : t - lag]));
  for (let pivot = 0; pivot <= order; pivot++) {
    const radius = Math.sqrt(lower.get(pivot, pivot) ** 2 + row[pivot] ** 2);
    if (radius === 0) continue;
    const cosine = lower.get(pivot, pivot) / radius;
    const sine = row[pivot] / radius;
    for (let j = pivot; j < row.length; j++) {
      const place = j > order ? lower.rows - 1 : j;
      const entry = lower.get(place, pivot);
      lower.set(place, pivot, cosine * entry + sine * row[j]);
      row[j] = cosine * row[j] - sine * entry;
    }
  }
}

/** By lag, from 1. The largest regression is factored; each smaller one drops a column and gains a row. */
function lastCoefficients(values: Float64Array, maxLag: number): Float64Array {
  const n = values.length;
  const lagged = [...integers(1, maxLag), 0].map((lag) => values.subarray(maxLag - lag, n - lag));
  const lower = triangularFactor([new Float64Array(n - maxLag).fill(1), ...lagged]);
  const coefficients = new Float64Array(maxLag);
  for (let order = maxLag; order >= 1; order--) {
    if (order < maxLag) absorbRow(lower, values, order, order);
    const leastPivot = min(absolute(lower.diagonal().subarray(0, order + 1)));
    const hasFullRank = n > 2 * order && leastPivot > RANK_TOLERANCE * Math.sqrt(n);
    coefficients[order - 1] = hasFullRank ? lower.get(maxLag + 1, order) / lower.get(order, order) : NaN;
  }
  return coefficients;
}

export const partialAutocorrelation = defineOperation({
  name: "CO_PartialAutoCorr",
  description:
    "The linear dependence at each lag that shorter lags do not explain: the last coefficient of a least-squares autoregression, with a constant, of that order. A lag whose regression is rank-deficient is NaN.",
  keywords: ["correlation"],
  reference: "standin",
  parameters: z.tuple([positiveInteger.max(500), z.literal("ols").default("ols")]),
  outputs: (maxLag) => fieldsFor(integers(1, maxLag), (lag) => [`pac_${lag}`, `partial autocorrelation at lag ${lag}`]),
  calls: [
    {
      label: "CO_PartialAutoCorr_20_ols",
      args: [20, "ols"],
      names: fieldsFor(integers(1, 20), (lag) => [`pac_${lag}`, `pAC_${lag}`]),
    },
  ],
  cost: { milliseconds: 1.3 },
  compute(series, maxLag) {
    definedIf(series.length > maxLag, "the series is too short");
    const coefficients = lastCoefficients(zScored(series).values, maxLag);
    return fieldsFor(integers(1, maxLag), (lag) => [`pac_${lag}`, coefficients[lag - 1]]);
  },
});
