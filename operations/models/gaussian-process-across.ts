import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";
import { summaryFields } from "../shared/summary-fields.js";
import { covarianceArgument, covarianceParameter } from "./gaussian-process/covariances.js";
import {
  ERROR_OUTPUTS,
  errorFields,
  hyperparameterFields,
  hyperparameterOutputs,
  SEARCH_NOTE,
} from "./gaussian-process/fields.js";
import { longObjective } from "./gaussian-process/long-likelihood.js";
import { GaussianProcess } from "./gaussian-process/regression.js";

const MOST_EVALUATION_TIMES = 2000;
const DEVIATIONS = summaryFields("*S", ["mean", "std"], "the predictive standard deviations");

/** Whole times from 1 to the length. */
function spreadTimes(length: number, count: number, toWhole: (time: number) => number): Float64Array {
  return tabulate(count, (i) => toWhole(1 + (i * (length - 1)) / (count - 1)));
}

export const gaussianProcessAcross = defineOperation({
  name: "MF_GP_FitAcross",
  description:
    "Fits a smooth Gaussian process to a few samples spread over the whole series and measures how well it fills in " +
    `the rest, at up to 2,000 times; only slow structure can be recovered. ${SEARCH_NOTE}`,
  keywords: ["model", "gaussianProcess"],
  reference: "own",
  parameters: z.tuple([covarianceParameter("covSEiso"), z.int().min(2).max(500)]),
  outputs: (covariance) => ({
    ...ERROR_OUTPUTS,
    stdmu: "standard deviation of the predictive mean",
    ...DEVIATIONS.outputs,
    mlikelihood: "negative log marginal likelihood of the series at all the evaluation times",
    ...hyperparameterOutputs(covariance),
    h_lonN: "length scale over the length of the series",
  }),
  calls: [{ label: "MF_GP_FitAcross_covSEiso_covNoise_20", args: [covarianceArgument("covSEiso"), 20] }],
  cost: { milliseconds: 4, growth: 2.5, lengthCap: 2000 },
  compute({ values, length }, covariance, count) {
    definedIf(length >= count, "the series has fewer samples than are to be fitted");
    const valuesAt = (times: Float64Array): Float64Array => times.map((time) => values[time - 1]);
    const trainingTimes = spreadTimes(length, count, Math.floor);
    const process = new GaussianProcess(covariance, trainingTimes, valuesAt(trainingTimes));
    const times = spreadTimes(length, Math.min(length, MOST_EVALUATION_TIMES), Math.round);
    const observed = valuesAt(times);
    const forecast = process.predict(times);
    return {
      ...errorFields(observed, forecast),
      stdmu: std(forecast.means),
      ...DEVIATIONS.of(forecast.deviations),
      mlikelihood: longObjective(process.logs, process.noise, times, observed),
      ...hyperparameterFields(process),
      h_lonN: Math.exp(process.logs[0]) / length,
    };
  },
});
