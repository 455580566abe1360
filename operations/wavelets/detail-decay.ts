import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { max } from "../../numerics/summaries.js";
import { absolute } from "../../numerics/vectors.js";
import { fieldsFor } from "../shared/declare.js";
import { detailSignal, levelOrDeepest, resolveLevel, waveletName } from "../shared/wavelets.js";

const PERCENTS = [90, 75, 50, 25, 10, 1];

/** The place of the first value under the bound, were they sorted downwards, as a share of their number. */
function firstPlaceBelow(values: Float64Array, bound: number): number {
  let ahead = 0;
  for (let t = 0; t < values.length; t++) ahead += +(values[t] >= bound);
  return ahead < values.length ? (ahead + 1) / values.length : NaN;
}

export const detailDecay = defineOperation({
  name: "WL_Coeffs",
  description:
    "How quickly the sorted magnitudes of one wavelet detail signal fall away. Small values mean that the activity at " +
    "that scale is concentrated in a few moments.",
  keywords: ["wavelet"],
  reference: "standin",
  parameters: z.tuple([waveletName, levelOrDeepest]),
  outputs: fieldsFor(PERCENTS, (percent) => [
    `wb${percent}m`,
    `how far down the sorted magnitudes they drop below ${percent}% of the largest, as a share of the length`,
  ]),
  calls: [1, 2, 3, 4, 5, "max"].map((level) => ({ label: `WL_Coeffs_db3_${level}`, args: ["db3", level] })),
  compute(series, name, level) {
    const magnitudes = absolute(detailSignal(series, name, resolveLevel(series, name, level)));
    const largest = max(magnitudes);
    return fieldsFor(PERCENTS, (percent) => [`wb${percent}m`, firstPlaceBelow(magnitudes, (percent / 100) * largest)]);
  },
});
