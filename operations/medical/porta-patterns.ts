import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { autoEdges, binNumbers } from "../../numerics/histogram.js";
import { isConstant } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { binCount } from "../shared/value-distribution.js";

export const portaPatterns = defineOperation({
  name: "MD_Porta",
  description:
    "The mix of flat, ramp-like and zigzag patterns among three successive values, after each is replaced by its " +
    "histogram bin (Porta et al. 1998).",
  keywords: ["medical", "symbolic"],
  reference: "standin",
  parameters: z.tuple([binCount.default(6)]),
  outputs: {
    pV0: "percentage of triples with no change of level",
    pV1: "percentage of triples with one change of level",
    pV2LV: "percentage of triples with two changes in the same direction",
    pV2UV: "percentage of triples with two changes in opposite directions",
  },
  calls: [{ label: "MD_Porta", args: [6] }],
  compute({ values, length }, levels) {
    definedIf(length >= 3 && !isConstant(values), "there is no triple, or the series is constant");
    const bins = binNumbers(values, autoEdges(values, levels));
    const counts = new Float64Array(4);
    for (let t = 2; t < length; t++) {
      const first = bins[t - 1] - bins[t - 2];
      const second = bins[t] - bins[t - 1];
      counts[+(first !== 0) + +(second !== 0) + +(first * second < 0)]++;
    }
    const [pV0, pV1, pV2LV, pV2UV] = counts.map((count) => (100 * count) / (length - 2));
    return { pV0, pV1, pV2LV, pV2UV };
  },
});
