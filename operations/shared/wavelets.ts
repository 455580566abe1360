/** One wavelet decomposition of a series serves every call with that wavelet. Levels count from 1, the finest. */
import { z } from "zod";
import { intermediate, type Series } from "../../core/series.js";
import { median } from "../../numerics/order.js";
import { definedIf } from "../../numerics/undefined.js";
import { absolute } from "../../numerics/vectors.js";
import { analyse, deepestLevel, synthesise } from "../../numerics/wavelets/discrete.js";
import { WAVELETS, type WaveletName } from "../../numerics/wavelets/filters.js";

export const waveletName = z.enum(Object.keys(WAVELETS) as WaveletName[]);
export const waveletLevel = z.int().min(1).max(30);
export const levelOrDeepest = z.union([waveletLevel, z.literal("max")]);

/** The detail coefficients of each level down to the deepest. Undefined if there is none. */
export const detailCoefficients = intermediate((series, name: WaveletName): Float64Array[] => {
  const depth = deepestLevel(series.length, WAVELETS[name]);
  definedIf(depth > 0, "the series is too short for the wavelet");
  const details: Float64Array[] = [];
  for (let level = 1, rest = series.values; level <= depth; level++) {
    const [approximation, detail] = analyse(rest, WAVELETS[name]);
    details.push(detail);
    rest = approximation;
  }
  return details;
});

/** The level as a number; undefined if the series is too short for it. */
export function resolveLevel(series: Series, name: WaveletName, level: number | "max"): number {
  const depth = detailCoefficients(series, name).length;
  definedIf(level === "max" || level <= depth, "the series is too short for the level");
  return level === "max" ? depth : level;
}

/** The part of the series that one level's detail coefficients carry. */
export const detailSignal = intermediate((series, name: WaveletName, level: number) => {
  const details = detailCoefficients(series, name);
  const { scaling, wavelet } = WAVELETS[name];
  let signal = details[resolveLevel(series, name, level) - 1];
  for (let from = level; from >= 1; from--) {
    signal = synthesise(
      signal,
      from === level ? wavelet : scaling,
      from > 1 ? details[from - 2].length : series.length,
    );
  }
  return signal;
});

/** The standard deviation of Gaussian coefficients with this median magnitude. */
export function noiseLevel(coefficients: Float64Array): number {
  return median(absolute(coefficients)) / 0.6745;
}
