/** Histograms of the finite values. A bin holds its left edge; the last holds both. */
import { floatSpacing } from "./float-spacing.js";
import { iqr } from "./order.js";
import { allFinite, max, min, std } from "./summaries.js";
import { definedIf } from "./undefined.js";
import { evenGrid } from "./vectors.js";

export const BIN_RULES = ["auto", "scott", "fd", "sturges", "sqrt"] as const;
export type BinRule = (typeof BIN_RULES)[number];

export interface Histogram {
  /** One more than the counts. */
  readonly edges: Float64Array;
  readonly counts: Float64Array;
}

/** The histogram on round edges, for a number of bins or a rule that chooses their width. Undefined for no values. */
export function autoHistogram(values: Float64Array, bins: number | BinRule): Histogram {
  return histogramOn(values, autoEdges(values, bins));
}

/** `binCount` equal bins from the smallest value to the largest. */
export function equalWidthHistogram(values: Float64Array, binCount: number): Histogram {
  const [low, high] = [min(values), max(values)];
  definedIf(binCount * (high - low) < Infinity, "the values are too extreme for a histogram");
  return histogramOn(values, evenGrid(low, high, binCount + 1));
}

/** The counts between ascending edges; values outside them are left out. */
export function histogramOn(values: Float64Array, edges: Float64Array): Histogram {
  const counts = new Float64Array(edges.length - 1);
  const bins = binNumbers(values, edges);
  for (let i = 0; i < bins.length; i++) if (bins[i] >= 0) counts[bins[i]]++;
  return { edges, counts };
}

/** The bin (from 0) of each value, or −1 for none. Quickest where the edges are evenly spaced. */
export function binNumbers(values: Float64Array, edges: Float64Array): Int32Array {
  const last = edges.length - 2;
  const low = edges[0];
  const high = edges[last + 1];
  const binsPerUnit = (last + 1) / (high - low);
  const bins = new Int32Array(values.length).fill(-1);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!(value >= low && value <= high)) continue;
    // The quotient is only a guess: the edges themselves decide for values that sit on them.
    let bin = Math.min(last, (value - low) * binsPerUnit) | 0;
    while (value < edges[bin]) bin--;
    while (bin < last && value >= edges[bin + 1]) bin++;
    bins[i] = bin;
  }
  return bins;
}

export function binCentres({ edges, counts }: Histogram): Float64Array {
  return counts.map((_, bin) => (edges[bin] + edges[bin + 1]) / 2);
}

/** The centre of the fullest bin, or the mean of the centres if several tie. */
export function histogramMode(histogram: Histogram): number {
  const fullest = max(histogram.counts);
  const centres = binCentres(histogram).filter((_, bin) => histogram.counts[bin] === fullest);
  return centres.reduce((total, centre) => total + centre, 0) / centres.length;
}

/** The edges of `autoHistogram`. */
export function autoEdges(values: Float64Array, bins: number | BinRule): Float64Array {
  const finite = allFinite(values) ? values : values.filter(Number.isFinite);
  const low = min(finite);
  const high = max(finite);
  definedIf(high - low < Infinity, "a histogram needs values with a finite range");
  const magnitude = Math.max(-low, high);
  if (bins === "auto" && high - low <= 50 && magnitude < 2 ** 52 && finite.every(Number.isInteger)) {
    return steppedEdges(low - 0.5, 1, high - low + 1, high);
  }
  if (high - low <= Math.sqrt(floatSpacing(magnitude))) {
    const count = typeof bins === "number" ? bins : 1;
    const left = Math.floor(2 * low - 0.5) / 2;
    const right = Math.ceil(2 * high + 0.5) / 2;
    return steppedEdges(left, (right - left) / count, count, right);
  }
  return typeof bins === "number" ? edgesForCount(low, high, bins) : edgesForWidth(low, high, ruleWidth(finite, bins));
}

function edgesForCount(low: number, high: number, count: number): Float64Array {
  const rawWidth = (high - low) / count;
  const decade = decadeOf(rawWidth);
  const unit = decade * Math.floor(rawWidth / decade);
  // The unit is 0 when the width is so little below a power of ten that its logarithm rounds up.
  const left = unit > 0 ? Math.min(unit * Math.floor(low / unit), low) : low;
  if (count === 1) return steppedEdges(left, unit, 1, high);
  const narrowest = (high - left) / count;
  const precision = decadeOf((high - left) / (count - 1) - narrowest);
  return steppedEdges(left, precision * Math.ceil(narrowest / precision), count, high);
}

function edgesForWidth(low: number, high: number, rawWidth: number): Float64Array {
  const decade = decadeOf(rawWidth);
  const leading = rawWidth / decade;
  const width = decade * (leading < 1.5 ? 1 : leading < 2.5 ? 2 : leading < 4 ? 3 : leading < 7.5 ? 5 : 10);
  const left = Math.min(width * Math.floor(low / width), low);
  return steppedEdges(left, width, Math.max(1, Math.ceil((high - left) / width)), high);
}

function ruleWidth(values: Float64Array, rule: BinRule): number {
  const n = values.length;
  if (rule === "auto" || rule === "scott") return (3.5 * std(values)) / Math.cbrt(n);
  const span = max(values) - min(values);
  if (rule === "fd") return (2 * Math.max(iqr(values), span / 10)) / Math.cbrt(n);
  return span / Math.ceil(rule === "sturges" ? Math.log2(n) + 1 : Math.sqrt(n));
}

function steppedEdges(left: number, width: number, count: number, reach: number): Float64Array {
  definedIf(Number.isFinite(left + count * width), "the values are too extreme for a histogram");
  const edges = new Float64Array(count + 1);
  for (let i = 0; i <= count; i++) edges[i] = left + i * width;
  edges[count] = Math.max(edges[count], reach);
  return edges;
}

/** The power of ten at or below a width. Parsed, because a computed power is not always the nearest double. */
function decadeOf(width: number): number {
  return Number(`1e${Math.floor(Math.log10(width))}`);
}
