import { z } from "zod";
import { type CallDeclaration, defineOperation } from "../../core/operation.js";
import { intermediate, type Series } from "../../core/series.js";
import { RandomStream } from "../../numerics/random.js";
import { resample } from "../../numerics/resample.js";
import { std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { evenGrid, sequence } from "../../numerics/vectors.js";
import { defaultSeed } from "../shared/parameters.js";
import { summaryFields } from "../shared/summary-fields.js";
import { type CovarianceName, covarianceArgument, covarianceParameter } from "./gaussian-process/covariances.js";
import {
  ERROR_OUTPUTS,
  errorFields,
  hyperparameterFields,
  hyperparameterOutputs,
  SEARCH_NOTE,
} from "./gaussian-process/fields.js";
import { GaussianProcess } from "./gaussian-process/regression.js";
import { isEven } from "./gaussian-process/systems.js";

const GRID_POINTS = 1000;
const RATE_DENOMINATOR = 10_000;
const DEVIATIONS = summaryFields(
  "*S",
  ["max", "min", "mean"],
  "the predictive standard deviation at 1,000 evenly spaced times",
);
const shortening = z.enum(["first", "resample", "random_i"]);

const shortened = intermediate(({ values, length }: Series, count: number, how: z.infer<typeof shortening>) => {
  if (length <= count || how === "first") {
    return { times: sequence(1, Math.min(length, count)), values: values.subarray(0, count) };
  }
  if (how === "resample") {
    const numerator = Math.ceil((count / length) * RATE_DENOMINATOR);
    return { times: sequence(1, count), values: resample(values, numerator, RATE_DENOMINATOR).subarray(0, count) };
  }
  const chosen = Float64Array.from(new RandomStream().sample(length, count)).sort();
  // As in hctsa, the divisor is the last position and not the span.
  const times = chosen.map((index) => 1 + ((count - 1) * (index - chosen[0])) / (chosen[count - 1] + 1));
  return { times, values: chosen.map((index) => values[index]) };
});

function deviationsOnGrid(process: GaussianProcess, times: Float64Array): Float64Array {
  const grid = evenGrid(times[0], times[times.length - 1], GRID_POINTS);
  // Among even times the uncertainty is symmetric about the middle, so half the grid has the same extremes and mean.
  // The later half is the cheaper, since its covariances with the first times are often zero.
  return process.predict(isEven(times) ? grid.subarray(GRID_POINTS / 2) : grid).deviations;
}

function call(covariance: CovarianceName, count: number, how: string, ...seed: string[]): CallDeclaration {
  return {
    label: `MF_GP_Hyperparameters_${covariance}_covNoise_1_${count}_${how}`,
    args: [covarianceArgument(covariance), 1, count, how, ...seed],
  };
}

export const gaussianProcessHyperparameters = defineOperation({
  name: "MF_GP_Hyperparameters",
  description:
    "The time scale, amplitude and noise of a Gaussian process fitted to a shortened copy of the series (its start, " +
    `a resampling or random samples), and the quality of that fit. ${SEARCH_NOTE} As in hctsa, a second noise ` +
    "term is fitted and not reported, so the reported one is only a share of the noise.",
  keywords: ["model", "gaussianProcess"],
  reference: "own",
  parameters: z.tuple([
    covarianceParameter("covSEiso", "covSEiso_covPeriodic", "covMaterniso3", "covRQiso"),
    z.literal(1),
    z.int().min(2).max(2000),
    shortening,
    defaultSeed.optional(),
  ]),
  outputs: (covariance) => ({
    ...hyperparameterOutputs(covariance),
    mlikelihood: "negative log marginal likelihood of the fitted samples",
    ...ERROR_OUTPUTS,
    std_mu_data: "standard deviation of the predictive mean at the fitted samples",
    std_S_data: "standard deviation of the predictive standard deviation at the fitted samples",
    ...DEVIATIONS.outputs,
  }),
  calls: [
    call("covSEiso", 50, "random_i", "default"),
    ...(["covSEiso", "covSEiso_covPeriodic"] as const).flatMap((name) => [
      call(name, 200, "first"),
      call(name, 200, "resample"),
    ]),
    call("covMaterniso3", 200, "first"),
    call("covRQiso", 200, "first"),
  ],
  cost: { milliseconds: 10, growth: 0.1 },
  compute(series, covariance, _, count, how) {
    const { times, values } = shortened(series, count, how);
    const process = new GaussianProcess(covariance, times, values);
    definedIf(Number.isFinite(process.objective), "the process cannot be fitted");
    const fitted = process.atTrainingTimes();
    definedIf(std(fitted.means) >= 0.01, "the fitted process is flat");
    return {
      ...hyperparameterFields(process),
      mlikelihood: process.objective,
      ...errorFields(values, fitted),
      std_mu_data: std(fitted.means),
      std_S_data: std(fitted.deviations),
      ...DEVIATIONS.of(deviationsOnGrid(process, times)),
    };
  },
});
