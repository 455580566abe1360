import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { intermediate } from "../../core/series.js";
import { densityOnGrid, kernelSample } from "../../numerics/kernel-density.js";
import { max, mean, min, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { segments } from "../shared/windows.js";

const GRID_POINTS = 200;

/** The kernel density of each of `count` segments, on one grid across the whole series' range. */
const segmentDensities = intermediate(({ values }, count: number) => {
  const [low, high] = [min(values), max(values)];
  return segments(values, count).map((segment) => densityOnGrid(kernelSample(segment), low, high, GRID_POINTS).density);
});

function distance(first: Float64Array, second: Float64Array): number {
  let total = 0;
  for (let i = 0; i < first.length; i++) total += Math.abs(first[i] - second[i]);
  return total;
}

export const localDistributions = defineOperation({
  name: "SY_LocalDistributions",
  description:
    "How much the kernel densities of consecutive segments differ from each other ('each') or from that of the " +
    "whole series ('par'). A distance is the sum of absolute differences at 200 points across the series' range.",
  keywords: ["stationarity"],
  reference: "standin",
  parameters: z.tuple([z.int().min(2).max(1000), z.enum(["each", "par"])]),
  outputs: {
    meandiv: "mean distance between the densities",
    stddiv: "standard deviation of the distances between the densities",
  },
  calls: [3, 5].flatMap((count) =>
    ["each", "par"].map((against) => ({ label: `SY_LocalDistributions_${count}_${against}`, args: [count, against] })),
  ),
  compute(series, count, against) {
    definedIf(series.length >= count, "there are fewer samples than segments");
    const densities = segmentDensities(series, count);
    const distances = Float64Array.from(
      densities.flatMap((density, i) => {
        const others = against === "each" ? densities.slice(0, i) : segmentDensities(series, 1);
        return others.map((other) => distance(density, other));
      }),
    );
    return { meandiv: mean(distances), stddiv: std(distances) };
  },
});
