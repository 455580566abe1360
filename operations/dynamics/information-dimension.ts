import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { fitLine } from "../../numerics/fit/line.js";
import { argMax, argMin, isConstant, mean, range, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { integers } from "../shared/declare.js";
import { fixedDimension } from "../shared/embedding.js";
import { positiveNumber } from "../shared/parameters.js";
import { summaries, summaryMeanings } from "../shared/summary-fields.js";
import { flattestWindow, straddling } from "./best-window.js";
import { type FixedMassCurve, fixedMassCurve } from "./fixed-mass.js";
import { inSamples, samplesOrShare } from "./parameters.js";

const SLOPE_LEVELS = 5;
const SUMMARIES = ["median", "min", "max", "range"] as const;

interface Scaling {
  readonly estimate: number;
  readonly spread: number;
  readonly cost: number;
  /** The difference between the radii at the ends of the scaling window. */
  readonly span: number;
}

function scalingOf({ logRadii, logMasses }: FixedMassCurve): Scaling {
  const slopes: number[] = [];
  const radii: number[] = [];
  for (let first = 0; first + SLOPE_LEVELS <= logRadii.length; first++) {
    const x = logRadii.subarray(first, first + SLOPE_LEVELS);
    const { slope } = fitLine(x, logMasses.subarray(first, first + SLOPE_LEVELS));
    if (!(slope > 0 && range(x) > 1e-6)) continue;
    slopes.push(slope);
    radii.push(Math.exp((x[0] + x[SLOPE_LEVELS - 1]) / 2));
  }
  definedIf(slopes.length >= 8, "there are too few local slopes");
  const { start, end, cost } = flattestWindow(Float64Array.from(slopes), straddling(slopes.length, 4), 0.005);
  const inside = Float64Array.from(slopes.slice(start, end));
  return { estimate: mean(inside), spread: std(inside), cost, span: radii[end - 1] - radii[start] };
}

export const informationDimension = defineOperation({
  name: "NL_c1",
  description:
    "The information dimension by the fixed-mass method: how the typical distance to the k-th nearest delay vector " +
    "grows with k, in a range of embedding dimensions (Badii and Politi 1985; Grassberger 1988). The centres are " +
    "evenly spaced, where hctsa draws them at random in a way that depends on the machine.",
  keywords: ["nonlinear", "dimension", "entropy"],
  reference: "own",
  parameters: z.tuple([
    z.literal(1),
    z.tuple([fixedDimension, fixedDimension]).refine(([low, high]) => low <= high, "the dimensions must ascend"),
    samplesOrShare,
    positiveNumber.max(1),
  ]),
  outputs: {
    bestestd: "estimate in the embedding dimension with the best scaling window",
    bestestdstd: "standard deviation of the local slopes in the best scaling window",
    bestgoodness: "cost of the best scaling window (lower is flatter and longer)",
    ...summaryMeanings(SUMMARIES, "*d", "the estimates, over the embedding dimensions"),
    maxmd: "estimate in the largest embedding dimension",
    meanstd: "mean, over the embedding dimensions, of the standard deviation of the slopes in the scaling window",
    bestscrd: "estimate in the embedding dimension whose scaling window spans the most radius",
    longestscr: "largest span of radius of a scaling window",
  },
  calls: [
    { label: "NL_c1_1_1_7_002_05", args: [1, [1, 7], 0.02, 0.5] },
    { label: "NL_c1_1_2_6_25_01", args: [1, [2, 6], 25, 0.1] },
  ],
  cost: { milliseconds: 14, growth: 1.25 },
  compute(series, _delay, [lowest, highest], separation, centreShare) {
    definedIf(series.length >= 100 && !isConstant(series.values), "the series is short or constant");
    // hctsa drops a few samples at these lengths.
    const spare = series.length % 128;
    const values = spare <= 6 ? series.values.subarray(0, -(spare + 1)) : series.values;
    const window = inSamples(separation, values.length);
    const centres = Math.max(Math.min(Math.ceil(centreShare * values.length), 2500), values.length > 100 ? 100 : 1);
    const scalings = integers(lowest, highest).map((m) => scalingOf(fixedMassCurve(values, m, window, centres)));
    const column = (name: keyof Scaling): Float64Array => Float64Array.from(scalings, (scaling) => scaling[name]);
    const best = scalings[argMin(column("cost"))];
    const widest = scalings[argMax(column("span"))];
    return {
      bestestd: best.estimate,
      bestestdstd: best.spread,
      bestgoodness: best.cost,
      ...summaries(SUMMARIES, "*d", column("estimate")),
      maxmd: scalings[scalings.length - 1].estimate,
      meanstd: mean(column("spread")),
      bestscrd: widest.estimate,
      longestscr: widest.span,
    };
  },
});
