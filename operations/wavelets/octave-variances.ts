import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { fitLine } from "../../numerics/fit/line.js";
import { argMax, centralMoment, sum } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { sequence } from "../../numerics/vectors.js";
import { filterWithOverlap } from "../../numerics/wavelets/discrete.js";
import { WAVELETS, type Wavelet } from "../../numerics/wavelets/filters.js";
import { waveletLevel, waveletName } from "../shared/wavelets.js";

/** Of each detail band that has values clear of the boundary, and then of the smooth band if they all do. */
function bandVariances(values: Float64Array, { scaling, wavelet }: Wavelet, depth: number): number[] {
  const variances: number[] = [];
  let smooth = values;
  for (let level = 0; level < depth; level++) {
    const detail = filterWithOverlap(smooth, wavelet, 2 ** level);
    if (detail.length === 0) return variances;
    variances.push(centralMoment(detail, 2));
    smooth = filterWithOverlap(smooth, scaling, 2 ** level);
  }
  return [...variances, centralMoment(smooth, 2)];
}

export const octaveVariances = defineOperation({
  name: "WL_modwtvar",
  description:
    "How the variance divides among octave bands, by the maximal-overlap wavelet transform without its boundary " +
    "values (Percival and Walden 2000). In a series too short for the smooth band, the last detail band stands in for it.",
  keywords: ["wavelet", "MODWT"],
  reference: "standin",
  parameters: z.tuple([waveletName, waveletLevel]),
  outputs: {
    scalingFrac: "share of the variance in the smooth band",
    domlevel: "the band with the most variance, from 1 for the finest",
    decaySlope: "slope of log₂ variance against the level, over the detail bands",
  },
  calls: [{ label: "WL_modwtvar_db3_5", args: ["db3", 5] }],
  compute({ values }, name, depth) {
    definedIf(values.length >= WAVELETS[name].scaling.length, "the series is shorter than the wavelet");
    const levels = Math.min(depth, Math.floor(Math.log2(values.length)));
    const variances = Float64Array.from(bandVariances(values, WAVELETS[name], levels));
    const fitted = sequence(1, variances.length - 1).filter((level) => variances[level - 1] > 0);
    const logVariances = fitted.map((level) => Math.log2(variances[level - 1]));
    return {
      scalingFrac: variances[variances.length - 1] / sum(variances),
      domlevel: argMax(variances) + 1,
      decaySlope: fitLine(fitted, logVariances).slope,
    };
  },
});
