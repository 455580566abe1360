import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { max, mean, min, variance } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { blockMeans, overWindows } from "../shared/windows.js";

export const driftingMean = defineOperation({
  name: "SY_DriftingMean",
  description:
    "How far the means of consecutive blocks of a fixed length stray, relative to the mean variance within the blocks.",
  keywords: ["stationarity"],
  reference: "direct",
  parameters: z.tuple([z.literal("fix"), z.int().min(2)]),
  outputs: {
    max: "largest block mean over the mean block variance",
    min: "smallest block mean over the mean block variance",
    mean: "average block mean over the mean block variance",
    meanmaxmin: "midpoint of the largest and the smallest scaled block mean",
    meanabsmaxmin: "mean magnitude of the largest and the smallest scaled block mean",
  },
  calls: [50, 100].map((size) => ({ label: `SY_DriftingMean${size}`, args: ["fix", size] })),
  compute({ values }, _rule, size) {
    const means = blockMeans(values, size);
    const within = mean(overWindows(values, size, size, variance));
    definedIf(within > 0, "there is no block, or no block varies");
    const highest = max(means) / within;
    const lowest = min(means) / within;
    return {
      max: highest,
      min: lowest,
      mean: mean(means) / within,
      meanmaxmin: (highest + lowest) / 2,
      meanabsmaxmin: (Math.abs(highest) + Math.abs(lowest)) / 2,
    };
  },
});
