/** Ways to write a series in a few symbols. Symbols count from 0. */
import { z } from "zod";
import { increments, intermediate, type Series } from "../../core/series.js";
import { medianOfSorted, quantileOfSorted } from "../../numerics/order.js";
import { ordinalPatterns } from "../../numerics/ordinal-patterns.js";
import { mean } from "../../numerics/summaries.js";
import { resolveLag } from "./lag.js";
import { positiveInteger } from "./parameters.js";
import { ascendingOrder, sortedValues } from "./sorted.js";

export const alphabetSize = z.int().min(2).max(100);
export const patternOrder = z.int().min(2).max(9);
/** A delay in samples, or the first zero crossing of the autocorrelation. */
export const symbolDelay = z.union([positiveInteger.max(1e6), z.literal("ac")]);

/** Equally frequent symbols, as far as ties allow: a value on a cut point takes the lower symbol. */
export function equiprobableSymbols(series: Series, size: number): Uint8Array {
  const ascending = sortedValues(series);
  const order = ascendingOrder(series);
  const n = series.length;
  const symbols = new Uint8Array(n);
  for (let symbol = 0, rank = 0; symbol < size; symbol++) {
    const cut = ascending[Math.max(1, Math.floor((2 * (symbol + 1) * n + size) / (2 * size))) - 1];
    for (; rank < n && ascending[rank] <= cut; rank++) symbols[order[rank]] = symbol;
  }
  return symbols;
}

/** 1 where low < value ≤ high, else 0. */
function symbolsBetween(values: Float64Array, low: number, high = Infinity): Uint8Array {
  const symbols = new Uint8Array(values.length);
  for (let t = 0; t < values.length; t++) symbols[t] = +(values[t] > low) & +(values[t] <= high);
  return symbols;
}

export const binaryRule = z.enum(["diff", "mean", "median", "iqr"]);

/** 1 for a rise, for a value above the mean or the median, or for one inside the interquartile range. */
export function binarise(series: Series, rule: z.infer<typeof binaryRule>): Uint8Array {
  if (rule === "diff") return symbolsBetween(increments(series).values, 0);
  if (rule === "mean") return symbolsBetween(series.values, mean(series.values));
  const ascending = sortedValues(series);
  if (rule === "median") return symbolsBetween(series.values, medianOfSorted(ascending));
  return symbolsBetween(series.values, quantileOfSorted(ascending, 0.25), quantileOfSorted(ascending, 0.75));
}

/** The quadrant of (y(t), y(t + τ)), anticlockwise from the positive one. τ is held at N/25; `tau` means `ac`. */
export function quadrantSymbols(series: Series, delayRule: number | "tau"): Uint8Array {
  const { values, length } = series;
  const delay = Math.min(resolveLag(series, delayRule === "tau" ? "ac" : delayRule), Math.floor(length / 25));
  const symbols = new Uint8Array(length - delay);
  for (let t = 0; t < symbols.length; t++) {
    if (values[t + delay] >= 0) symbols[t] = values[t] >= 0 ? 0 : 1;
    else symbols[t] = values[t] >= 0 ? 3 : 2;
  }
  return symbols;
}

export const patternsOf = intermediate((series, order: number, delay: number) =>
  ordinalPatterns(series.values, order, delay),
);
