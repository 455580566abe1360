import { sortOrder } from "./order.js";

/**
 * How well values order groups, numbered from 0 and none empty: the area under the ROC curve of two groups, in the
 * direction that gives at least ½, averaged over the pairs of groups. Equal values count as half right.
 */
export function meanPairwiseAuc(values: Float64Array, groups: Int32Array, groupCount: number): number {
  const order = sortOrder(values);
  const passed = new Float64Array(groupCount);
  // At a·groupCount + b: how often a value of group a is above one of group b.
  const wins = new Float64Array(groupCount * groupCount);
  for (let i = 0, below = 0; i < order.length; i++) {
    for (; values[order[below]] < values[order[i]]; below++) passed[groups[order[below]]]++;
    const row = groups[order[i]] * groupCount;
    for (let other = 0; other < groupCount; other++) wins[row + other] += passed[other];
  }
  const sizes = new Float64Array(groupCount);
  for (const group of groups) sizes[group]++;
  let lead = 0;
  for (let a = 1; a < groupCount; a++) {
    for (let b = 0; b < a; b++)
      lead += Math.abs(wins[a * groupCount + b] - wins[b * groupCount + a]) / (sizes[a] * sizes[b]);
  }
  return 0.5 + lead / (groupCount * (groupCount - 1));
}
