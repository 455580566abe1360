/** Automutual information, in nats and with the Miller–Madow correction, from two-dimensional histograms. */
import { z } from "zod";
import type { Series } from "../../core/series.js";
import { type BinEnds, LaggedTable } from "../../numerics/information/binned.js";
import { countBelow, quantileOfSorted } from "../../numerics/order.js";
import { definedIf } from "../../numerics/undefined.js";
import { evenGrid } from "../../numerics/vectors.js";
import { positiveInteger } from "./parameters.js";
import { ascendingOrder, sortedValues } from "./sorted.js";

/** Bins of equal width or equal share, or of equal width within ±1 or ±2 with one more for each tail. */
export const BINNINGS = ["even", "quantiles", "std1", "std2"] as const;
export type Binning = (typeof BINNINGS)[number];
export const binning = z.enum(BINNINGS);
export const binsPerAxis = positiveInteger.max(1000);

/** The edges between the bins; the outer bins are open-ended. Bins that stay empty do not change the estimate. */
function innerEdges(ascending: Float64Array, method: Binning, bins: number): ArrayLike<number> {
  const [low, high] = [ascending[0], ascending[ascending.length - 1]];
  definedIf(Number.isFinite(high - low), "the series is not finite");
  if (method === "std1" || method === "std2") {
    const limit = method === "std1" ? 1 : 2;
    return evenGrid(-limit, limit, bins + 1).subarray(0, high > limit ? bins + 1 : bins);
  }
  const edges: number[] = [];
  for (let j = 1; j < bins; j++) {
    edges.push(method === "even" ? low + (j * (high - low)) / bins : quantileOfSorted(ascending, j / bins));
  }
  return edges;
}

function binEnds(ascending: Float64Array, edges: ArrayLike<number>): BinEnds {
  const ends: number[] = [];
  for (let bin = 0, end = 0; bin < edges.length; bin++) {
    end = Math.max(end, countBelow(ascending, edges[bin]));
    ends.push(end);
  }
  ends.push(ascending.length);
  return ends;
}

/** The information by lag; NaN from lag N on. A curve is valid until the next one is made. */
export type InformationCurve = (lag: number) => number;

/** On one set of bins from the whole series. */
export function histogramInformationCurve(series: Series, method: Binning, bins: number): InformationCurve {
  const ascending = sortedValues(series);
  const table = new LaggedTable(ascendingOrder(series), binEnds(ascending, innerEdges(ascending, method, bins)));
  return (lag) => table.informationAt(lag);
}

/** By ascending lag, equal bins between the extremes of the samples that are still kept. */
function shrinkingBins(
  series: Series,
  bins: number,
  isKept: (position: number, lag: number) => boolean,
): (lag: number) => BinEnds {
  const [order, ascending] = [ascendingOrder(series), sortedValues(series)];
  let [lowest, highest] = [0, series.length - 1];
  let ends: BinEnds | undefined;
  return (lag: number): BinEnds => {
    for (; !isKept(order[lowest], lag); lowest++) ends = undefined;
    for (; !isKept(order[highest], lag); highest--) ends = undefined;
    ends ??= binEnds(ascending, evenGrid(ascending[lowest], ascending[highest] + 1e-6, bins + 1).subarray(1, bins));
    return ends;
  };
}

/** Each side of the pairs has equal bins over its own range. The lags must be asked for in ascending order, below N. */
export function rangeInformationCurve(series: Series, bins: number): InformationCurve {
  const earlyEnds = shrinkingBins(series, bins, (position, lag) => position < series.length - lag);
  const lateEnds = shrinkingBins(series, bins, (position, lag) => position >= lag);
  const table = new LaggedTable(ascendingOrder(series), earlyEnds(0), lateEnds(0));
  return (lag) => {
    table.rebin(earlyEnds(lag), lateEnds(lag));
    return table.informationAt(lag);
  };
}
