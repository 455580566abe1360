import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { fitGauss1 } from "../../numerics/fit/named-models.js";
import { kernelDensity } from "../../numerics/kernel-density.js";
import { whenDefined } from "../../numerics/undefined.js";
import { resolveLag } from "../shared/lag.js";
import { positiveInteger } from "../shared/parameters.js";
import { CORE_RESIDUAL_OUTPUTS } from "../shared/residuals.js";
import { errorSummary, forecastErrors } from "./local-forecasts.js";

const WINDOWS = { mean: [1, 2, 3, 4, "ac"], median: [3, 5, 7], lfit: [2, 3, 4, 5, "ac"] };

export const localSimple = defineOperation({
  name: "FC_LocalSimple",
  description:
    "How well each value is forecast by the mean, median or straight line of the few before it, and what structure " +
    "the errors (forecast minus value) keep. The window 'ac' is the first zero crossing of the autocorrelation.",
  keywords: ["model", "forecasting"],
  reference: "direct",
  fieldReferences: { standin: ["normr2"] },
  parameters: z.tuple([z.enum(["mean", "median", "lfit"]), z.union([positiveInteger, z.literal("ac")])]),
  outputs: { ...CORE_RESIDUAL_OUTPUTS, normr2: "r² of a Gaussian fitted to the kernel density of the residuals" },
  calls: Object.entries(WINDOWS).flatMap(([rule, windows]) =>
    windows.map((window) => ({
      label: `FC_LocalSimple_${rule}${window === "ac" ? "tau" : window}`,
      args: [rule, window],
    })),
  ),
  cost: { milliseconds: 0.25 },
  compute(series, rule, windowRule) {
    const window = resolveLag(series, windowRule);
    const { grid, density } = kernelDensity(forecastErrors(series, rule, window));
    return { ...errorSummary(series, rule, window), normr2: whenDefined(() => fitGauss1(grid, density).r2, NaN) };
  },
});
