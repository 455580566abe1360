/** DN_CompareKSFit: the kernel density of a series against the density of a fitted law. */

import type { Series } from "../../core/series.js";
import type { Law, LawFamily } from "../../numerics/fit/laws.js";
import { densityOnGrid } from "../../numerics/kernel-density.js";
import { pow } from "../../numerics/powers.js";
import { argMax, mean, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { defaultDensity, fittedLaw, inUnitInterval, smoothedSample } from "./value-distribution.js";

export type LawComparison = Record<"adiff" | "peaksepy" | "peaksepx" | "olapint" | "relent", number>;

const POINTS = 1000;

export function compareWithLaw(original: Series, family: LawFamily): LawComparison {
  const series = family === "beta" ? inUnitInterval(original, 0.02) : original;
  const law = fittedLaw(series, family);
  const spread = std(series.values);
  const [dataLow, dataHigh] = dataExtent(series);
  const [lawLow, lawHigh] = lawExtent(law, family, mean(series.values), spread / 100);
  const low = Math.min(lawLow, dataLow);
  const { grid, density, spacing } = densityOnGrid(smoothedSample(series), low, Math.max(lawHigh, dataHigh), POINTS);
  definedIf(spacing > 0, "the fit has no finite extent");
  const fitted = grid.map(law.density);
  let gap = 0;
  let overlap = 0;
  let divergence = 0;
  for (let j = 0; j < POINTS; j++) {
    gap += Math.abs(density[j] - fitted[j]);
    overlap += density[j] * fitted[j];
    if (density[j] !== 0 && fitted[j] !== 0) divergence += density[j] * Math.log(density[j] / fitted[j]);
  }
  const fittedPeak = argMax(fitted);
  const dataPeak = argMax(density);
  return {
    adiff: spacing * gap,
    peaksepy: fitted[fittedPeak] - density[dataPeak],
    peaksepx: grid[fittedPeak] - grid[dataPeak],
    olapint: spread * spacing * overlap,
    relent: spacing * divergence,
  };
}

/** Where the kernel density exceeds 10⁻⁶, widened to multiples of 0.1. */
function dataExtent(series: Series): [low: number, high: number] {
  const { grid, density } = defaultDensity(series);
  const occupied = grid.filter((_, j) => density[j] > 1e-6);
  definedIf(occupied.length > 0, "the density is nowhere above 1e-6");
  return [Math.floor(10 * occupied[0]) / 10, Math.ceil(10 * occupied[occupied.length - 1]) / 10];
}

interface ExtentSearch {
  readonly start: number;
  readonly cutoff: number;
  /** Whether the lower end is searched for too; otherwise it is 0. */
  readonly bothWays: boolean;
}

function lawExtent(law: Law, family: LawFamily, centre: number, step: number): [low: number, high: number] {
  const { start, cutoff, bothWays } = extentSearch(law, family, centre);
  const end = (signedStep: number): number => (cutoff >= 10 ? start : firstFaintPoint(law, start, signedStep, cutoff));
  return [bothWays ? end(-step) : 0, end(step)];
}

function extentSearch({ parameters: [first, second], density }: Law, family: LawFamily, centre: number): ExtentSearch {
  const around = (start: number, cutoff: number): ExtentSearch => ({ start, cutoff, bothWays: true });
  const upwards = (start: number, cutoff: number): ExtentSearch => ({ start, cutoff, bothWays: false });
  switch (family) {
    case "norm":
      return around(centre, density(first) / 100);
    case "ev":
      return around(0, density(first) / 100);
    case "uni":
      return around(0, 1 / (100 * (second - first)));
    case "beta":
      return around(centre, 1e-5);
    case "rayleigh":
      return upwards(first, density(first) / 100);
    case "exp":
      return upwards(0, density(0) / 100);
    case "gamma":
      return upwards(first * second, first < 1 ? Infinity : density((first - 1) * second) / 100);
    case "logn":
      return upwards(Math.exp(first - second ** 2), density(Math.exp(first - second ** 2)) / 100);
    case "wbl":
      return upwards(0, second > 1 ? density(first * pow(1 - 1 / second, 1 / second)) / 100 : density(0));
  }
}

/**
 * The first of start + step, start + 2·step, … at which the density is at most the cutoff. The points above the cutoff
 * form one stretch, so its end is found by doubling and bisection, however many steps away it is.
 */
function firstFaintPoint({ density }: Law, start: number, step: number, cutoff: number): number {
  const isDense = (steps: number): boolean => density(start + steps * step) > cutoff;
  let dense = 0;
  let faint = 1;
  for (; isDense(faint); faint *= 2) dense = faint;
  for (let middle = (dense + faint) / 2; middle > dense + 0.5 && middle < faint; middle = (dense + faint) / 2) {
    if (isDense(middle)) dense = middle;
    else faint = middle;
  }
  return start + faint * step;
}
