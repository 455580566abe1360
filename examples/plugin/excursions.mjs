// A plugin: seriesmill run examples/INP_ts.txt --set catch22 --plugin examples/plugin/excursions.mjs -o features.csv
import { defineOperation, intermediate, z } from "seriesmill/plugin";

/** The lengths of the stretches above a level. It is computed once for each series and level, whoever asks. */
const stretchesAbove = intermediate((series, level) => {
  const lengths = [];
  let length = 0;
  for (const value of series.values) {
    if (value > level) length++;
    else if (length > 0) {
      lengths.push(length);
      length = 0;
    }
  }
  return length > 0 ? [...lengths, length] : lengths;
});

/** A record of numbers, with an argument. */
export const excursions = defineOperation({
  name: "MY_Excursions",
  description: "How often, and for how long, the series stays above a level.",
  version: 1,
  keywords: ["mine", "excursions"],
  parameters: z.tuple([z.number()]),
  outputs: {
    rate: "stretches above the level, per sample",
    longest: "the length of the longest stretch",
    mean: "the mean length of a stretch; NaN if there is none",
  },
  calls: [0, 1].map((level) => ({ label: `excursions_${level}`, input: "x_z", args: [level] })),
  compute(series, level) {
    const lengths = stretchesAbove(series, level);
    return {
      rate: lengths.length / series.length,
      longest: lengths.reduce((longest, length) => Math.max(longest, length), 0),
      mean: lengths.reduce((total, length) => total + length, 0) / lengths.length,
    };
  },
});

/** One number, of the series as it is stored. */
export const pathLength = defineOperation({
  name: "MY_PathLength",
  keywords: ["mine"],
  outputs: "the sum of the absolute steps",
  calls: [{ label: "path_length", input: "x" }],
  compute({ values }) {
    let total = 0;
    for (let t = 1; t < values.length; t++) total += Math.abs(values[t] - values[t - 1]);
    return total;
  },
});
