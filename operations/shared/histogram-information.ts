/** Automutual information, in nats and with the Miller–Madow correction, from two-dimensional histograms. */
import { z } from "zod";
import { intermediate, type Series } from "../../core/series.js";
import { binNumbers } from "../../numerics/histogram.js";
import { type Binned, binnedInformation, withTotals } from "../../numerics/information/binned.js";
import { countBelow, quantileOfSorted } from "../../numerics/order.js";
import { max, min } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { evenGrid, tabulate } from "../../numerics/vectors.js";
import { positiveInteger } from "./parameters.js";
import { ascendingOrder, sortedValues } from "./sorted.js";

/** Bins of equal width or equal share, or of equal width within ±1 or ±2 with one more for each tail. */
export const BINNINGS = ["even", "quantiles", "std1", "std2"] as const;
export type Binning = (typeof BINNINGS)[number];
export const binning = z.enum(BINNINGS);
export const binsPerAxis = positiveInteger.max(1000);

/** The edges between the bins; the outer bins are open-ended. Bins that stay empty do not change the estimate. */
function innerEdges(ascending: Float64Array, method: Binning, bins: number): Float64Array {
  const [low, high] = [ascending[0], ascending[ascending.length - 1]];
  definedIf(Number.isFinite(high - low), "the series is not finite");
  if (method === "even") return tabulate(bins - 1, (j) => low + ((j + 1) * (high - low)) / bins);
  if (method === "quantiles") return tabulate(bins - 1, (j) => quantileOfSorted(ascending, (j + 1) / bins));
  const limit = method === "std1" ? 1 : 2;
  return evenGrid(-limit, limit, bins + 1).subarray(0, high > limit ? bins + 1 : bins);
}

export function binnedSeries(series: Series, method: Binning, bins: number): Binned {
  const ascending = sortedValues(series);
  const order = ascendingOrder(series);
  const edges = innerEdges(ascending, method, bins);
  const binned = { bins: new Int32Array(series.length), totals: new Int32Array(edges.length + 1) };
  for (let bin = 0, start = 0; bin <= edges.length; bin++) {
    const end = bin < edges.length ? Math.max(start, countBelow(ascending, edges[bin])) : series.length;
    assignBin(binned.bins, order, start, end, bin);
    binned.totals[bin] = end - start;
    start = end;
  }
  return binned;
}

/** The information by lag, on one set of bins from the whole series; NaN from lag N on. */
export function histogramInformationCurve(series: Series, method: Binning, bins: number): (lag: number) => number {
  const binned = binnedSeries(series, method, bins);
  return (lag) => binnedInformation(binned, binned, lag);
}

function assignBin(bins: Int32Array, order: Int32Array, start: number, end: number, bin: number): void {
  for (let rank = start; rank < end; rank++) bins[order[rank]] = bin;
}

/** From this lag on, one side of the pairs is constant. Knowing it spares a long scan of a flat curve. */
export function variedLags(values: Float64Array | Int32Array): number {
  const last = values.length - 1;
  let [head, tail] = [1, 1];
  while (head <= last && values[head] === values[0]) head++;
  while (tail <= last && values[last - tail] === values[last]) tail++;
  return values.length - Math.max(head, tail);
}

const variedLagsOf = intermediate((series) => variedLags(series.values));

/** The information at a lag below N when each side has equal bins over its own range. */
export const rangeHistogramInformation = intermediate((series, lag: number, bins: number) => {
  if (lag >= variedLagsOf(series)) return 0;
  const [early, late] = [series.values.subarray(0, series.length - lag), series.values.subarray(lag)].map((side) =>
    withTotals(binNumbers(side, evenGrid(min(side), max(side) + 1e-6, bins + 1)), bins),
  );
  return binnedInformation(early, late, 0);
});
