import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import type { Series } from "../../core/series.js";
import { signChanges } from "../../numerics/crossings.js";
import { runsTest } from "../../numerics/hypothesis/runs.js";
import { densityOnGrid, kernelSample } from "../../numerics/kernel-density.js";
import { median } from "../../numerics/order.js";
import { max, mean, meanAbsolute, min, std } from "../../numerics/summaries.js";
import { Autocorrelation, autocorrelationOf } from "../shared/autocorrelation.js";
import { inLabel } from "../shared/declare.js";
import { listOf, positiveNumber } from "../shared/parameters.js";
import { smoothedSample } from "../shared/value-distribution.js";
import { slidingSpread } from "../shared/windows.js";
import { inertialWalk, proportionalWalk } from "./walks.js";

const DENSITY_POINTS = 200;
const SETTING_COUNTS = { prop: 1, biasprop: 2, momentum: 1, runningvar: 2 };
type Rule = keyof typeof SETTING_COUNTS;

const REGISTERED: readonly (readonly [Rule, ...number[]])[] = [
  ["prop", 0.1],
  ["prop", 0.5],
  ["prop", 0.9],
  ["prop", 1.1],
  ["biasprop", 0.1, 0.5],
  ["biasprop", 0.5, 0.1],
  ["momentum", 2],
  ["momentum", 5],
  ["runningvar", 1.5, 50],
];

function densityDistance(series: Series, positions: Float64Array): number {
  const low = Math.min(min(series.values), min(positions));
  const high = Math.max(max(series.values), max(positions));
  const ofSeries = densityOnGrid(smoothedSample(series), low, high, DENSITY_POINTS).density;
  const ofWalk = densityOnGrid(kernelSample(positions), low, high, DENSITY_POINTS).density;
  return ofSeries.reduce((total, height, j) => total + Math.abs(height - ofWalk[j]), 0);
}

function describeWalk(series: Series, positions: Float64Array): Record<string, number> {
  const { values, length } = series;
  const walkCorrelation = new Autocorrelation(positions);
  const errors = new Float64Array(length);
  for (let t = 0; t < length; t++) errors[t] = positions[t] - values[t];
  const lagOne = walkCorrelation.at(1);
  const timescale = walkCorrelation.crossingPoint();
  const lowest = min(positions);
  const highest = max(positions);
  return {
    w_mean: mean(positions),
    w_median: median(positions),
    w_std: std(positions),
    w_ac1: lagOne,
    w_ac2: walkCorrelation.at(2),
    w_tau: timescale,
    w_min: lowest,
    w_max: highest,
    w_propzcross: signChanges(positions).length / (length - 1),
    sw_meanabsdiff: meanAbsolute(errors),
    sw_taudiff: autocorrelationOf(series).crossingPoint() - timescale,
    sw_ac1rat: lagOne / autocorrelationOf(series).at(1),
    sw_minrat: lowest / min(values),
    sw_maxrat: highest / max(values),
    sw_propcross: signChanges(errors).length / (length - 1),
    sw_distdiff: densityDistance(series, positions),
    res_runstest: runsTest(errors),
    res_swss5_1: slidingSpread(errors, std, 5, 1),
    res_ac1: new Autocorrelation(errors).at(1),
  };
}

export const walker = defineOperation({
  name: "PH_Walker",
  description:
    "The path of a walker that chases the z-scored series, and how it compares with the series. It closes a share " +
    "of the distance ('prop'; 'biasprop' has one share for rises and one for falls), or moves with a mass " +
    "('momentum'; 'runningvar' also rescales it to the series' recent spread).",
  keywords: ["trend"],
  fieldKeywords: { stationarity: ["res_swss5_1"] },
  reference: "direct",
  fieldReferences: { standin: ["sw_distdiff", "res_runstest"] },
  parameters: z
    .tuple([z.enum(["prop", "biasprop", "momentum", "runningvar"]), listOf(positiveNumber)])
    .refine(
      ([rule, settings]) =>
        settings.length === SETTING_COUNTS[rule] && (rule !== "runningvar" || Number.isInteger(settings[1])),
      "accepted: 'prop' with a share, 'biasprop' with two, 'momentum' with a mass, 'runningvar' with [mass, whole window length]",
    ),
  outputs: {
    w_mean: "mean position of the walker",
    w_median: "median position of the walker",
    w_std: "std of the walker's position",
    w_ac1: "lag-1 autocorrelation of the walk",
    w_ac2: "lag-2 autocorrelation of the walk",
    w_tau: "interpolated first zero crossing of the walk's autocorrelation",
    w_min: "lowest position of the walker",
    w_max: "highest position of the walker",
    w_propzcross: "crossings of 0 by the walker, per step",
    sw_meanabsdiff: "mean distance between the walker and the series",
    sw_taudiff: "first zero crossing of the series' autocorrelation minus that of the walk's",
    sw_ac1rat: "lag-1 autocorrelation of the walk over that of the series",
    sw_minrat: "minimum of the walk over that of the series",
    sw_maxrat: "maximum of the walk over that of the series",
    sw_propcross: "crossings of the series by the walker, per step",
    sw_distdiff: "summed absolute difference between the kernel densities of the series and the walk, on 200 points",
    res_runstest: "p-value of the runs test on the walk minus the series",
    res_swss5_1: "std of the stds of the fifths of the walk minus the series, over its whole std",
    res_ac1: "lag-1 autocorrelation of the walk minus the series",
  },
  calls: REGISTERED.map(([rule, ...settings]) => {
    const label = `PH_Walker_${rule}_${settings.map(inLabel).join("_")}`;
    return {
      label,
      args: [rule, settings.length > 1 ? settings : settings[0]],
      names: { res_swss5_1: `${label}_swss5_1` },
    };
  }),
  cost: { milliseconds: 0.45 },
  compute(series, rule, [first, second]) {
    const isProportional = rule === "prop" || rule === "biasprop";
    const { values } = series;
    return describeWalk(
      series,
      isProportional ? proportionalWalk(values, first, second ?? first) : inertialWalk(values, first, second),
    );
  },
});
