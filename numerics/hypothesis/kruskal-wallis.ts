import { chiSquareUpperTail } from "../distributions.js";
import { ranks } from "../order.js";
import { mean, sumOfSquares } from "../summaries.js";

export interface KruskalWallis {
  /** H, corrected for ties. */
  readonly statistic: number;
  /** From the χ² approximation. */
  readonly pValue: number;
}

/** Whether values tend to differ between groups, numbered from 0 and none empty. Equal values give H = 0. */
export function kruskalWallis(values: Float64Array, groups: Int32Array, groupCount: number): KruskalWallis {
  const statistic = (values.length - 1) * betweenGroupShare(ranks(values), groups, groupCount);
  return { statistic, pValue: chiSquareUpperTail(statistic, groupCount - 1) };
}

/** η²: the share of the sum of squares that the groups' means account for; 0 for equal values. */
export function betweenGroupShare(values: Float64Array, groups: Int32Array, groupCount: number): number {
  const centre = mean(values);
  const totals = new Float64Array(groupCount);
  const sizes = new Float64Array(groupCount);
  for (let i = 0; i < values.length; i++) {
    totals[groups[i]] += values[i] - centre;
    sizes[groups[i]]++;
  }
  const between = totals.reduce((squares, total, group) => squares + (total * total) / sizes[group], 0);
  return between === 0 ? 0 : Math.min(1, between / sumOfSquares(values, centre));
}
