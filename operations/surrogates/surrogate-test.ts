import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { Series } from "../../core/series.js";
import { kernelDensity } from "../../numerics/kernel-density.js";
import { iqr, median } from "../../numerics/order.js";
import { normalCdf } from "../../numerics/special/normal.js";
import { argMin, mean, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { fieldsFor } from "../shared/declare.js";
import { gaussianAutoInformation } from "../shared/gaussian-information.js";
import { lagOrNaN } from "../shared/lag.js";
import { defaultSeed, empty } from "../shared/parameters.js";
import { mapSurrogates, SURROGATE_METHODS } from "../shared/surrogates.js";
import { threePointMoments, timeReversalMoments } from "../shared/third-order.js";

interface TestStatistic {
  readonly prefix: string;
  readonly meaning: string;
  readonly twoSided: boolean;
  of(series: Series): number;
}

const STATISTICS = {
  ami1: {
    prefix: "ami",
    meaning: "the Gaussian automutual information at lag 1",
    twoSided: false,
    of: (series) => gaussianAutoInformation(series, 1),
  },
  fmmi: {
    prefix: "fmmi",
    meaning: "the first minimum of the automutual information",
    twoSided: false,
    of: (series) => lagOrNaN(series, "mi"),
  },
  o3: {
    prefix: "o3",
    meaning: "the mean cubed increment",
    twoSided: true,
    of: ({ values }) => timeReversalMoments(values, 1).num,
  },
  tc3: {
    prefix: "tc3",
    meaning: "the normalised three-point correlation",
    twoSided: true,
    of: ({ values }) => threePointMoments(values, 1).raw,
  },
} satisfies Record<string, TestStatistic>;

const MEASURES = {
  p: "p-value from a Gaussian fitted to the surrogates",
  zscore: "z-score among the surrogates",
  f: "kernel density of the standardised surrogates at the series' value",
  mediqr: "distance from the surrogates' median, in interquartile ranges",
  prank: "p-value from the rank among the surrogates (as in hctsa, it can just exceed 1)",
};

/** The kernel density at the point of its grid nearest to `at`; 0 beyond the grid. */
function densityNear(at: number, sample: Float64Array): number {
  const { grid, density } = kernelDensity(sample);
  if (at < grid[0] || at > grid[grid.length - 1]) return 0;
  return density[Math.max(0, argMin(grid.map((point) => Math.abs(point - at))))];
}

function test(observed: number, byChance: Float64Array, twoSided: boolean): Record<keyof typeof MEASURES, number> {
  definedIf(!byChance.some(Number.isNaN), "a statistic is undefined for a surrogate");
  const centre = mean(byChance);
  const spread = std(byChance);
  const score = (value: number): number => (value - centre) / spread;
  const zscore = score(observed);
  const quartileGap = iqr(byChance);
  const below = byChance.filter((value) => !(value >= observed)).length;
  const places = byChance.length + 1;
  return {
    p: twoSided ? 2 * normalCdf(-Math.abs(zscore)) : normalCdf(-zscore),
    zscore,
    f: spread === 0 ? densityNear(observed, byChance) : densityNear(zscore, byChance.map(score)),
    mediqr: quartileGap === 0 ? NaN : Math.abs(observed - median(byChance)) / quartileGap,
    prank: (twoSided ? 2 * (1 + Math.min(below, places - below)) : places + 1 - below) / places,
  };
}

function prefixed<Value>(prefix: string, record: Record<string, Value>): [string, Value][] {
  return Object.entries(record).map(([measure, value]) => [`${prefix}_${measure}`, value]);
}

export const surrogateTest = defineOperation({
  name: "SD_SurrogateTest",
  description:
    "Tests the series against a null model, for 'RP' a linear Gaussian process with the same spectrum, by placing " +
    "its statistics among those of surrogates (after Kugiumtzis 2000). The information statistics are tested in " +
    "the upper tail, the others on both sides.",
  keywords: ["surrogate", "nonlinearity", "nonlinear"],
  reference: "standin",
  parameters: z.tuple([
    z.enum(SURROGATE_METHODS),
    z.int().min(2).max(10_000),
    empty,
    z.array(z.enum(["ami1", "fmmi", "o3", "tc3"])).min(1),
    defaultSeed,
  ]),
  outputs: (_method, _count, _extra, names) =>
    fieldsFor(
      names.flatMap((name) => Object.entries(MEASURES).map((measure) => ({ ...STATISTICS[name], measure }))),
      ({ prefix, meaning, measure: [ending, text] }) => [`${prefix}_${ending}`, `for ${meaning}: ${text}`],
    ),
  calls: [{ label: "SD_SurrogateTest_RP_99", args: ["RP", 99, [], Object.keys(STATISTICS), "default"] }],
  cost: { milliseconds: 8 },
  shares: "surrogates",
  compute(series, method, count, _extra, names) {
    const statistics = names.map((name) => STATISTICS[name]);
    const rows = mapSurrogates(series, method, count, (values) => {
      const surrogate = new Series(values);
      return statistics.map((statistic) => statistic.of(surrogate));
    });
    return Object.fromEntries(
      statistics.flatMap((statistic, column) => {
        const byChance = Float64Array.from(rows, (row) => row[column]);
        return prefixed(statistic.prefix, test(statistic.of(series), byChance, statistic.twoSided));
      }),
    );
  },
});
