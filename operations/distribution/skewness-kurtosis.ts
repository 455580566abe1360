import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { kurtosis, skewness } from "../../numerics/summaries.js";

const MEASURES = {
  skew1: { name: "skewness", meaning: "the skewness, m₃/m₂^1.5" },
  skew2: { name: "skewness_bias_corrected", meaning: "the skewness, corrected for a small sample" },
  kurt1: { name: "kurtosis", meaning: "the kurtosis, m₄/m₂², which is 3 for a Gaussian" },
  kurt2: { name: "kurtosis_bias_corrected", meaning: "the kurtosis, corrected for a small sample" },
};

export const skewnessKurtosis = defineOperation({
  name: "DN_Cumulants",
  description: "The asymmetry of the values or the weight of their tails, from their third or fourth central moment.",
  keywords: ["distribution", "moment", "raw"],
  reference: "direct",
  parameters: z.tuple([z.enum(["skew1", "skew2", "kurt1", "kurt2"])]),
  outputs: (measure) => MEASURES[measure].meaning,
  calls: Object.entries(MEASURES).map(([measure, { name }]) => ({
    label: `DN_Cumulants_${measure}`,
    input: "x",
    args: [measure],
    name,
  })),
  compute({ values, length: n }, measure) {
    switch (measure) {
      case "skew1":
        return skewness(values);
      case "skew2":
        return n < 3 ? NaN : (skewness(values) * Math.sqrt(n * (n - 1))) / (n - 2);
      case "kurt1":
        return kurtosis(values);
      case "kurt2":
        return n < 4 ? NaN : 3 + ((n - 1) * ((n + 1) * kurtosis(values) - 3 * (n - 1))) / ((n - 2) * (n - 3));
    }
  },
});
