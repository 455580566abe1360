import { defineOperation } from "../../core/operation.js";
import { fitLine } from "../../numerics/fit/line.js";
import { pooledFluctuations } from "../../numerics/fluctuation.js";
import { allFinite } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { cumulativeSum } from "../../numerics/vectors.js";

export const fastDfa = defineOperation({
  name: "SC_FastDFA",
  description:
    "Detrended fluctuation analysis on scales that halve from the whole series down (Little et al. 2006). As in " +
    "hctsa, the squared residuals are averaged over all N samples, though those after the last whole block add nothing.",
  keywords: ["scaling"],
  reference: "direct",
  outputs: "the scaling exponent: about 0.5 for white noise, 1 for 1/f noise and 1.5 for a random walk",
  calls: [{ label: "SC_FastDFA", name: "SC_FastDFA_exponent" }],
  compute({ values, length }) {
    definedIf(length >= 5, "there are fewer than two scales");
    const profile = cumulativeSum(values);
    const sizes: number[] = [];
    for (let blocks = 1; blocks <= length / 2.5; blocks *= 2) sizes.push(Math.round(length / blocks));
    const { residuals } = pooledFluctuations(profile, Float64Array.from(sizes), 1);
    const logFluctuations = residuals.map((rms, i) => Math.log(rms * Math.sqrt(1 - (length % sizes[i]) / length)));
    definedIf(allFinite(logFluctuations), "a fluctuation is zero");
    return fitLine(Float64Array.from(sizes, Math.log), logFluctuations).slope;
  },
});
