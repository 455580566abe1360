import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { tabulate } from "../../numerics/vectors.js";
import { positiveInteger } from "../shared/parameters.js";
import { CUMULATIVE_SUM_MEANINGS, CUMULATIVE_SUM_STANDINS, cumulativeSumStatistics } from "./cumulative-sums.js";

const keywords = ["stationarity", "correlation"];

export const driftingAutocorrelation = defineOperation({
  name: "SY_DriftingAutoCorr",
  description:
    "Whether the dependence at one lag stays the same along the series, from the cumulative sum of the products " +
    "y(t)·y(t+τ) ('ac'), or of those times y(t+τ) − y(t) ('asymmetry'), in the manner of Inclán and Tiao (1994).",
  keywords,
  reference: "direct",
  fieldReferences: { standin: CUMULATIVE_SUM_STANDINS },
  parameters: z.tuple([positiveInteger, z.enum(["ac", "asymmetry"]).default("ac")]),
  outputs: CUMULATIVE_SUM_MEANINGS,
  calls: [1, 2].flatMap((lag) => [
    { label: `SY_DriftingAutoCorr_${lag}`, args: [lag] },
    { label: `SY_DriftingAutoCorr_${lag}_asym`, args: [lag, "asymmetry"], keywords: [...keywords, "nonlinear"] },
  ]),
  cost: { milliseconds: 1 },
  compute({ values, length }, lag, product) {
    const isAsymmetry = product === "asymmetry";
    return cumulativeSumStatistics(
      tabulate(length - lag, (t) => values[t] * values[t + lag] * (isAsymmetry ? values[t + lag] - values[t] : 1)),
    );
  },
});
