import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { intermediate } from "../../core/series.js";
import { kernelDensity } from "../../numerics/kernel-density.js";
import { countAtMost, iqr, median } from "../../numerics/order.js";
import { argMax, mean, std, sum } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { lagRule, resolveLag } from "../shared/lag.js";
import { defaultSeed } from "../shared/parameters.js";
import { mapSurrogates, SURROGATE_METHODS } from "../shared/surrogates.js";
import { threePointMoments, timeReversalMoments } from "../shared/third-order.js";

const STATISTICS = ["tc3", "trev"] as const;

function thirdOrder(values: Float64Array, lag: number): Record<(typeof STATISTICS)[number], number> {
  return { tc3: threePointMoments(values, lag).raw, trev: timeReversalMoments(values, lag).raw };
}

/** Both statistics at once, because the surrogates of a long series are not kept. */
const surrogateMoments = intermediate((series, method: number, count: number, lag: number) =>
  mapSurrogates(series, SURROGATE_METHODS[method - 1], count, (values) => thirdOrder(values, lag)),
);

function compareWithSurrogates(observed: number, byChance: Float64Array): Record<string, number> {
  const centre = mean(byChance);
  const spread = std(byChance);
  const quartileGap = iqr(byChance);
  const { grid, density, spacing } = kernelDensity(byChance);
  const next = Number.isNaN(observed) ? grid.length : countAtMost(grid, observed);
  const isBeyondGrid = next === grid.length;
  const massBelow = spacing * sum(density.subarray(0, next + 1));
  const inQuartileGaps = (from: number): number => (quartileGap === 0 ? NaN : Math.abs(observed - from) / quartileGap);
  const densityRatio = spread === 0 ? NaN : density[next] * spread * Math.sqrt(2 * Math.PI);
  return {
    meansurr: centre,
    stdsurr: spread,
    normpatponmax: spread === 0 ? NaN : Math.exp(-0.5 * ((observed - centre) / spread) ** 2),
    iqrsfrommedian: inQuartileGaps(median(byChance)),
    kspminfromext: isBeyondGrid ? 0 : Math.min(massBelow, 1 - massBelow),
    ksphereonmax: isBeyondGrid ? 0 : densityRatio,
    ksiqrsfrommode: inQuartileGaps(grid[argMax(density)]),
  };
}

export const thirdOrderSurrogates = defineOperation({
  name: "SD_Surrogates",
  description:
    "How unusual a third-order statistic of the series is among surrogates with random phases (method 1), " +
    "amplitude-adjusted random phases (2) or shuffled values (3). An unusual value points to nonlinearity or time " +
    "irreversibility (Schreiber and Schmitz 2000).",
  keywords: ["nonlinear", "correlation", "surrogate"],
  reference: "standin",
  parameters: z.tuple([lagRule, z.int().min(2).max(10_000), z.literal([1, 2, 3]), z.enum(STATISTICS), defaultSeed]),
  outputs: {
    meansurr: "mean of the statistic over the surrogates",
    stdsurr: "standard deviation of the statistic over the surrogates",
    normpatponmax: "a Gaussian fitted to the surrogates' values, at the series' value, relative to its peak",
    iqrsfrommedian: "distance of the series' value from the surrogates' median, in interquartile ranges",
    kspminfromext: "the smaller tail of the surrogates' kernel density beyond the series' value",
    ksphereonmax: "the surrogates' kernel density at the series' value, relative to the fitted Gaussian's peak",
    ksiqrsfrommode: "distance of the series' value from the surrogates' mode, in interquartile ranges",
  },
  calls: [1, "mi"].flatMap((lag) =>
    [1, 2, 3].flatMap((method) =>
      STATISTICS.map((statistic) => ({
        label: `SD_Surrogates_${lag}_100_${method}_${statistic}`,
        args: [lag, 100, method, statistic, "default"],
      })),
    ),
  ),
  cost: { milliseconds: 2 },
  shares: "surrogates",
  compute(series, rule, count, method, name) {
    const lag = resolveLag(series, rule);
    const byChance = Float64Array.from(surrogateMoments(series, method, count, lag), (moments) => moments[name]);
    definedIf(!byChance.every(Number.isNaN), "the statistic is undefined for every surrogate");
    return compareWithSurrogates(thirdOrder(series.values, lag)[name], byChance);
  },
});
