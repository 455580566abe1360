import { intermediate } from "../../core/series.js";
import { sortOrder } from "../../numerics/order.js";

/** The positions (from 0) of the samples in ascending order, the earlier of equal samples first. */
export const ascendingOrder = intermediate((series) => sortOrder(series.values));

export const sortedValues = intermediate((series) => {
  const order = ascendingOrder(series);
  const ascending = new Float64Array(series.length);
  for (let i = 0; i < ascending.length; i++) ascending[i] = series.values[order[i]];
  return ascending;
});

/** The number of different values; 0 and −0 are the same. */
export const distinctCount = intermediate((series) => {
  const ascending = sortedValues(series);
  let distinct = 1;
  for (let i = 1; i < ascending.length; i++) distinct += +(ascending[i] !== ascending[i - 1]);
  return distinct;
});
