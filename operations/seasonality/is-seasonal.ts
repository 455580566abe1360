import { defineOperation } from "../../core/operation.js";
import { isConstant } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { sinusoidFit } from "../shared/sinusoids.js";

export const isSeasonal = defineOperation({
  name: "DT_IsSeasonal",
  description:
    "Whether one fitted sinusoid accounts for a good part of the series. The fit starts from the largest Fourier component, so it may find another optimum than MATLAB's.",
  keywords: ["periodicity"],
  reference: "own",
  outputs: "1 if the sinusoid has r² over 0.3 and an amplitude over 0.5, otherwise 0",
  calls: [{ label: "DT_IsSeasonal", name: "seasonality_test" }],
  cost: { milliseconds: 0.6 },
  compute(series) {
    definedIf(series.length >= 3, "the series is too short");
    if (isConstant(series.values)) return false;
    const { r2, coefficients } = sinusoidFit(series, 1);
    return r2 > 0.3 && Math.abs(coefficients[0]) > 0.5;
  },
});
