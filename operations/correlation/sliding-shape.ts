import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { argMax, max, mean, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { fieldsFor, inLabel, integers } from "../shared/declare.js";
import { positiveNumber } from "../shared/parameters.js";
import { blockVariation } from "./steadiness.js";

const COUNT_NAMES = ["ones", "twos", "threes", "fours", "fives", "sixes", "sevens"];
const WINDOW_COUNTS = [2, 3, 4];

function countNames(size: number): string[] {
  return COUNT_NAMES.slice(0, 2 * Math.floor(size) + 1);
}

function countInShape(values: Float64Array, isCircle: boolean, size: number): Float64Array {
  const reach = Math.floor(size);
  const counts = new Float64Array(values.length - 2 * reach);
  for (let t = reach; t < values.length - reach; t++) {
    let count = 0;
    for (let offset = -reach; offset <= reach; offset++) {
      const rise = values[t + offset] - values[t];
      if (isCircle) count += +(offset * offset + rise * rise <= size * size);
      else count += +(Math.abs(values[t + offset]) <= Math.abs(values[t]));
    }
    counts[t - reach] = count;
  }
  return counts;
}

function describeWindows(counts: Float64Array): Record<string, number> {
  const result: Record<string, number> = {};
  for (const windows of WINDOW_COUNTS) {
    const size = Math.floor(counts.length / windows);
    // A very short sequence has room for more windows than were asked for, and all of them count.
    const whole = integers(0, size > 0 ? Math.floor(counts.length / size) - 1 : -1);
    const blocks = whole.map((i) => counts.subarray(i * size, (i + 1) * size));
    const { means, stds } = blockVariation(counts, blocks);
    result[`statav${windows}_m`] = means;
    result[`statav${windows}_s`] = stds;
  }
  return result;
}

export const slidingShape = defineOperation({
  name: "CO_TranslateShape",
  description:
    "Local roughness and its steadiness: a small shape is placed on each sample of the graph, and the samples inside are counted. A circle has the given radius; a rectangle has that half-width and holds the samples no larger in magnitude.",
  keywords: ["correlation"],
  fieldKeywords: { stationarity: /^statav/ },
  reference: "direct",
  parameters: z.tuple([z.enum(["circle", "rectangle"]), positiveNumber, z.literal("pts").default("pts")]),
  outputs: (_shape, size) => ({
    max: "largest count of samples inside the shape",
    std: "std of the counts",
    mean: "mean count",
    npatmode: "share of the positions with the most frequent count",
    mode: "rank of the most frequent count among the counts that occur",
    ...fieldsFor(countNames(size), (name, i) => [name, `share of the positions with a count of ${i + 1}`]),
    ...Object.fromEntries(
      WINDOW_COUNTS.flatMap((windows) => [
        [`statav${windows}_m`, `std of the mean counts in ${windows} windows, over the overall std`],
        [`statav${windows}_s`, `std of the counts' stds in ${windows} windows, over the overall std`],
      ]),
    ),
  }),
  calls: [
    ...[1.5, 2.5, 3.5].map((size) => ({
      label: `CO_TranslateShape_circle_${inLabel(size)}_pts`,
      args: ["circle", size, "pts"],
    })),
    { label: "CO_TranslateShape_rectangle_2_pts", args: ["rectangle", 2, "pts"] },
  ],
  compute({ values }, shape, size) {
    const width = 2 * Math.floor(size) + 1;
    definedIf(values.length >= width, "the shape is wider than the series");
    const counts = countInShape(values, shape === "circle", size);
    const frequencies = new Float64Array(width + 1);
    for (let t = 0; t < counts.length; t++) frequencies[counts[t]]++;
    return {
      max: max(counts),
      std: std(counts),
      mean: mean(counts),
      npatmode: max(frequencies) / counts.length,
      mode: argMax(frequencies.filter((frequency) => frequency > 0)) + 1,
      ...fieldsFor(countNames(size), (name, i) => [name, frequencies[i + 1] / counts.length]),
      ...describeWindows(counts),
    };
  },
});
