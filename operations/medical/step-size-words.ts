import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { inLabel } from "../shared/declare.js";
import { positiveInteger, positiveNumber } from "../shared/parameters.js";

export const stepSizeWords = defineOperation({
  name: "MD_PolVar",
  description:
    "How often the series makes several steps in a row that are all small or all large: the POLVAR measure of " +
    "heart-rate variability (Wessel et al. 2000). As in hctsa, the last step counts but is never part of a word.",
  keywords: ["medical", "symbolic"],
  reference: "direct",
  parameters: z.tuple([positiveNumber, positiveInteger]),
  outputs: (threshold, size) =>
    `non-overlapping words of ${size} steps all below ${threshold} or all at least that, per step`,
  calls: [0.1, 0.5, 1].flatMap((threshold) =>
    [3, 4, 5, 6].map((size) => ({ label: `MD_PolVar_${inLabel(threshold)}_${size}`, args: [threshold, size] })),
  ),
  compute({ values, length }, threshold, size) {
    let words = 0;
    let wasLarge = false;
    for (let t = 0, run = 0; t < length - 2; t++) {
      const isLarge = Math.abs(values[t + 1] - values[t]) >= threshold;
      run = isLarge === wasLarge ? run + 1 : 1;
      wasLarge = isLarge;
      if (run < size) continue;
      words++;
      run = 0;
    }
    return words / (length - 1);
  },
});
