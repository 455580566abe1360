import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { increments } from "../../core/series.js";
import { mean } from "../../numerics/summaries.js";
import { autocorrelationAtLag } from "../shared/autocorrelation.js";
import { binarise } from "../shared/symbols.js";
import { binaryRuns } from "./runs.js";

export const binaryRunsAgainstAr1 = defineOperation({
  name: "SB_BinaryStats_AR1",
  description:
    "Compares the runs above and below the mean, or of rises and falls, with those of a Gaussian AR(1) process of " +
    "the same lag-1 autocorrelation, by the arcsine law. A ratio away from 1 points to non-Gaussian or nonlinear " +
    "switching. As in hctsa, an undefined autocorrelation counts as 1.",
  keywords: ["model", "symbolic", "correlation", "ar1"],
  fieldKeywords: { distribution: /stretch/ },
  reference: "direct",
  parameters: z.tuple([z.enum(["diff", "mean"])]),
  outputs: {
    ar1_p: "chance that the Gaussian process keeps its sign for one more sample",
    meanstretch_ar1exp: "run length expected of the Gaussian process",
    meanstretch0_ar1rat: "mean length of the runs of 0s over the expected length",
    meanstretch1_ar1rat: "mean length of the runs of 1s over the expected length",
    pstretch1_ar1exp: "runs of 1s per symbol expected of the Gaussian process",
    pstretch1_ar1rat: "runs of 1s per symbol over the expected rate",
  },
  calls: ["diff", "mean"].map((rule) => ({ label: `SB_BinaryStats_AR1_${rule}`, args: [rule] })),
  compute(series, rule) {
    const symbols = binarise(series, rule);
    const [zeros, ones] = binaryRuns(symbols);
    const correlation = autocorrelationAtLag((rule === "diff" ? increments(series) : series).values, 1);
    const persistence = 0.5 + Math.asin(correlation < 1 ? Math.max(-1, correlation) : 1) / Math.PI;
    const neverSwitches = persistence >= 1 - 1e-8;
    const switching = neverSwitches ? NaN : 1 - persistence;
    return {
      ar1_p: persistence,
      meanstretch_ar1exp: neverSwitches ? Infinity : 1 / switching,
      meanstretch0_ar1rat: mean(zeros) * switching,
      meanstretch1_ar1rat: mean(ones) * switching,
      pstretch1_ar1exp: neverSwitches ? 0 : switching / 2,
      pstretch1_ar1rat: ones.length / symbols.length / (switching / 2),
    };
  },
});
