import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { iqrOfSorted, median, medianOfSorted, sorted } from "../../numerics/order.js";
import { mean, meanAbsolute, std } from "../../numerics/summaries.js";
import { difference } from "../../numerics/vectors.js";
import { inLabel } from "../shared/declare.js";

function simulateBarrier(
  values: Float64Array,
  rise: number,
  decay: number,
): { heights: Float64Array; kicks: Float64Array } {
  const heights = new Float64Array(values.length);
  const kicks: number[] = [];
  heights[0] = 1;
  for (let t = 1; t < values.length; t++) {
    const size = Math.abs(values[t]);
    const isKick = size > heights[t - 1];
    heights[t] = isKick ? (1 + rise) * size : (1 - decay) * heights[t - 1];
    if (isKick) kicks.push(t);
  }
  return { heights, kicks: new Float64Array(kicks) };
}

export const movingThreshold = defineOperation({
  name: "EX_MovingThreshold",
  description:
    "A barrier that is raised above every sample whose magnitude exceeds it (a kick), and decays while none does " +
    "(after Altmann et al. 2006). The arguments are the proportional rise and decay.",
  keywords: ["outliers"],
  reference: "direct",
  fieldReferences: { standin: ["iqrq"] },
  parameters: z.tuple([z.number().min(0), z.number().min(0).max(1)]),
  outputs: {
    meanq: "mean height of the barrier",
    medianq: "median height of the barrier",
    iqrq: "interquartile range of the barrier's height",
    maxq: "greatest height of the barrier",
    minq: "least height of the barrier",
    stdq: "std of the barrier's height",
    meanqover: "mean height of the barrier above the magnitude of the series",
    pkick: "share of the steps at which the barrier is raised",
    stdkickf: "std of the gaps between kicks",
    meankickf: "mean gap between kicks",
    mediankickf: "median gap between kicks",
  },
  calls: [0.1, 1].flatMap((rise) =>
    [0.02, 0.1].map((decay) => ({
      label: `EX_MovingThreshold_${inLabel(rise)}_${inLabel(decay)}`,
      args: [rise, decay],
    })),
  ),
  compute({ values, length }, rise, decay) {
    const { heights, kicks } = simulateBarrier(values, rise, decay);
    const ascending = sorted(heights);
    const gaps = difference(kicks);
    return {
      meanq: mean(heights),
      medianq: medianOfSorted(ascending),
      iqrq: iqrOfSorted(ascending),
      maxq: ascending[length - 1],
      minq: ascending[0],
      stdq: std(heights),
      meanqover: mean(heights) - meanAbsolute(values),
      pkick: kicks.length / (length - 1),
      stdkickf: std(gaps),
      meankickf: mean(gaps),
      mediankickf: median(gaps),
    };
  },
});
