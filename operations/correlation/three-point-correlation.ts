import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { lagRule, resolveLag } from "../shared/lag.js";
import { threePointMoments } from "../shared/third-order.js";

export const threePointCorrelation = defineOperation({
  name: "CO_TC3",
  description:
    "A normalised three-point autocorrelation, a classic probe for nonlinearity: the mean product of three values a lag apart, against the mean product of two.",
  keywords: ["correlation", "nonlinear"],
  reference: "direct",
  parameters: z.tuple([lagRule.default("ac")]),
  outputs: {
    raw: "mean of y(t)·y(t + τ)·y(t + 2τ) over |mean of y(t)·y(t + τ)| to the power 3/2",
    abs: "magnitude of the normalised three-point correlation",
    num: "mean of y(t)·y(t + τ)·y(t + 2τ)",
    absnum: "magnitude of the mean of y(t)·y(t + τ)·y(t + 2τ)",
    denom: "|mean of y(t)·y(t + τ)| to the power 3/2",
  },
  calls: [1, 2, 3, "ac", "mi"].map((lag) => ({ label: `CO_TC3_${lag}`, args: [lag] })),
  compute: (series, rule) => threePointMoments(series.values, resolveLag(series, rule)),
});
