import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { pow } from "../../numerics/powers.js";
import { mean, std } from "../../numerics/summaries.js";
import { positiveInteger } from "../shared/parameters.js";

export const coefficientOfVariation = defineOperation({
  name: "DN_CV",
  description:
    "The spread of the values relative to their mean level, raised to a power. It keeps the sign of the mean.",
  keywords: ["distribution", "spread", "cv", "raw", "locationDependent", "spreadDependent"],
  reference: "direct",
  parameters: z.tuple([positiveInteger.default(1)]),
  outputs: (power) => `the standard deviation over the mean${power === 1 ? "" : `, to the power ${power}`}`,
  calls: [1, 2].map((power) => ({ label: `DN_CV_${power}`, input: "x", args: [power], name: `coeff_var_${power}` })),
  compute: ({ values }, power) => pow(std(values) / mean(values), power),
});
