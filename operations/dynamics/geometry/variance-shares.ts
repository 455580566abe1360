/** Summaries of how variance is shared among principal components, largest first. */
import { covarianceMatrix } from "../../../numerics/linalg/covariance.js";
import { symmetricEigenvalues } from "../../../numerics/linalg/symmetric-eigen.js";
import { isConstant, sum } from "../../../numerics/summaries.js";
import { definedIf } from "../../../numerics/undefined.js";
import { cumulativeSum } from "../../../numerics/vectors.js";
import { fieldsFor, inLabel, integers } from "../../shared/declare.js";

/** Which fields an operation has: the first shares, counts to reach percentages, and ranks under levels. */
export interface ShareFields {
  readonly leading: number;
  readonly percentages: readonly number[];
  readonly levels: readonly number[];
}

/** The eigenvalues of the points' covariance matrix over their sum; NaN if the points are all equal. */
export function linearShares(axes: readonly Float64Array[]): Float64Array {
  definedIf(axes[0].length > axes.length, "no more vectors than dimensions");
  if (axes.every(isConstant)) return new Float64Array(axes.length).fill(NaN);
  const variances = symmetricEigenvalues(covarianceMatrix(axes));
  const total = sum(variances);
  return variances.map((variance) => variance / total);
}

/** The smallest count of shares that add up to over `level`; one more than there are if none does. */
export function countToExceed(shares: Float64Array, level: number): number {
  return cumulativeSum(shares).findIndex((total) => total > level) + 1 || shares.length + 1;
}

/** The rank of the first share under `level`; one more than there are if none is. */
export function firstRankUnder(shares: Float64Array, level: number): number {
  return shares.findIndex((share) => share < level) + 1 || shares.length + 1;
}

export function shareMeanings(fields: ShareFields, component: string): Record<string, string> {
  return {
    ...fieldsFor(integers(1, fields.leading), (k) => [`perc_${k}`, `share of the variance in ${component} ${k}`]),
    std: `standard deviation of the shares of variance over all ${component}s`,
    top2: `share of the variance in the first two ${component}s`,
    ...fieldsFor(fields.percentages, (p) => [`nto${p}`, `${component}s needed to hold over ${p}% of the variance`]),
    ...fieldsFor(fields.levels, (level) => [
      `fb${inLabel(level)}`,
      `rank of the first ${component} whose share of the variance is under ${level}`,
    ]),
  };
}

/** All the fields of `shareMeanings` but `std`, which needs every share. */
export function summariseShares(fields: ShareFields, shares: Float64Array): Record<string, number> {
  return {
    ...fieldsFor(integers(1, fields.leading), (k) => [`perc_${k}`, shares[k - 1]]),
    top2: shares[0] + shares[1],
    ...fieldsFor(fields.percentages, (p) => [`nto${p}`, countToExceed(shares, p / 100)]),
    ...fieldsFor(fields.levels, (level) => [`fb${inLabel(level)}`, firstRankUnder(shares, level)]),
  };
}

/** At most five leading shares are reported, and never the last, which the others fix. */
export function leadingCount(dimension: number): number {
  return Math.min(5, dimension - 1);
}
