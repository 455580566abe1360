import { defineOperation } from "../../core/operation.js";
import { mean, std } from "../../numerics/summaries.js";

export const burstiness = defineOperation({
  name: "DN_Burstiness",
  description:
    "How bursty the values are when read as waiting times: −1 for regular, 0 for Poisson-like and towards 1 for " +
    "very bursty. Both measures are functions of r = std/mean.",
  keywords: ["distribution", "raw", "locationDependent", "spreadDependent"],
  reference: "direct",
  outputs: {
    B: "(r − 1)/(r + 1), the burstiness of Goh and Barabási (2008)",
    B_Kim: "the burstiness corrected for finite length (Kim and Jo 2016)",
  },
  calls: [{ label: "DN_burstiness", input: "x", names: { B: "burstiness_Goh", B_Kim: "burstiness_Kim" } }],
  compute({ values, length }) {
    const ratio = std(values) / mean(values);
    const above = Math.sqrt(length + 1);
    const below = Math.sqrt(length - 1);
    return { B: (ratio - 1) / (ratio + 1), B_Kim: (above * ratio - below) / ((above - 2) * ratio + below) };
  },
});
