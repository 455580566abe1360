import { z } from "zod";
import { written } from "../../core/call-format.js";
import { defineOperation } from "../../core/operation.js";
import { pearson } from "../../numerics/correlation.js";
import { argMax, max } from "../../numerics/summaries.js";
import { listOf } from "../shared/parameters.js";
import { staircases } from "./staircase.js";

export const penaltySweep = defineOperation({
  name: "CP_l1pwc_SweepLambda",
  description:
    "How the total-variation staircase of CP_ML_StepDetect coarsens as the penalty on steps grows (Little and Jones " +
    "2010). Each penalty is solved afresh.",
  keywords: ["stepDetection"],
  reference: "direct",
  parameters: z.tuple([listOf(z.number().min(0))]),
  outputs: {
    rmserrsu05: "first penalty at which the staircase lowers the standard deviation by less than 0.5",
    rmserrsu02: "first penalty at which the staircase lowers the standard deviation by less than 0.2",
    rmserrsu01: "first penalty at which the staircase lowers the standard deviation by less than 0.1",
    nsegsu005: "first penalty that leaves fewer than 0.05 levels per sample",
    nsegsu001: "first penalty that leaves fewer than 0.01 levels per sample",
    corrsegerr: "correlation of the number of levels with the reduction of the standard deviation",
    bestrmserrpseg: "largest reduction of the standard deviation per level",
    bestlambda: "the penalty that gives the largest reduction per level",
  },
  calls: [{ label: "CP_l1pwc_SweepLambda_0_005_095", args: [written("0:0.05:0.95")] }],
  cost: { milliseconds: 6, growth: 1.1 },
  shares: "staircases",
  compute(series, strengths) {
    const sweep = staircases(series, strengths);
    const densities = Float64Array.from(sweep, ({ starts }) => starts.length / series.length);
    const reductions = Float64Array.from(sweep, ({ spreadRemoved }) => spreadRemoved);
    const perLevel = Float64Array.from(sweep, ({ spreadRemoved, starts }) => spreadRemoved / starts.length);
    const firstBelow = (course: Float64Array, bound: number): number =>
      strengths.find((_, i) => course[i] < bound) ?? NaN;
    return {
      rmserrsu05: firstBelow(reductions, 0.5),
      rmserrsu02: firstBelow(reductions, 0.2),
      rmserrsu01: firstBelow(reductions, 0.1),
      nsegsu005: firstBelow(densities, 0.05),
      nsegsu001: firstBelow(densities, 0.01),
      corrsegerr: pearson(densities, reductions),
      bestrmserrpseg: max(perLevel),
      bestlambda: strengths[argMax(perLevel)] ?? NaN,
    };
  },
});
