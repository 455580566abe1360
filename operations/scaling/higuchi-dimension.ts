import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { definedIf } from "../../numerics/undefined.js";
import { sequence } from "../../numerics/vectors.js";
import { scalingFit } from "./scaling-fit.js";

/** Higuchi's normalised length of the graph through every `step`-th sample, averaged over the starting samples. */
function curveLength(values: Float64Array, step: number): number {
  const offsets = Math.max(0, Math.min(step, values.length - step));
  let total = 0;
  for (let offset = 0; offset < offsets; offset++) {
    let travelled = 0;
    for (let t = offset + step; t < values.length; t += step) travelled += Math.abs(values[t] - values[t - step]);
    total += travelled / Math.floor((values.length - 1 - offset) / step);
  }
  return (total * (values.length - 1)) / (offsets * step * step);
}

export const higuchiDimension = defineOperation({
  name: "SC_HiguchiFD",
  description:
    "Higuchi's (1988) fractal dimension of the series' graph, from a robust power law of its length against the " +
    "step at which it is sampled.",
  keywords: ["scaling"],
  reference: "standin",
  parameters: z.tuple([z.int().min(5).max(1000)]),
  outputs: {
    HFD: "the fractal dimension: near 1 for a smooth curve, near 2 for white noise",
    intercept: "log length of the graph at step 1, according to the fit",
    se_HFD: "standard error of the dimension",
    ssr: "mean squared residual of the log–log fit",
    resac1: "lag-1 autocorrelation of the log–log fit's residuals",
  },
  calls: [{ label: "SC_HiguchiFD_8", args: [8] }],
  compute({ values }, largestStep) {
    const steps = sequence(1, largestStep);
    const lengths = steps.map((step) => curveLength(values, step));
    const isUsable = (_: number, i: number): boolean => lengths[i] > 0;
    const logRates = steps.filter(isUsable).map((step) => -Math.log(step));
    definedIf(logRates.length >= 5, "fewer than five steps give a length");
    const { line, ssr, resac1 } = scalingFit(logRates, lengths.filter(isUsable).map(Math.log));
    return { HFD: line.slope, intercept: line.intercept, se_HFD: line.slopeError, ssr, resac1 };
  },
});
