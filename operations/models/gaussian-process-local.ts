import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { RandomStream } from "../../numerics/random.js";
import { isConstant, mean, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { sequence } from "../../numerics/vectors.js";
import { defaultSeed, positiveInteger } from "../shared/parameters.js";
import { summaryFields } from "../shared/summary-fields.js";
import {
  type Covariance,
  covarianceArgument,
  covarianceParameter,
  squaredExponential,
} from "./gaussian-process/covariances.js";
import { SEARCH_NOTE } from "./gaussian-process/fields.js";
import { GaussianProcess } from "./gaussian-process/regression.js";

const ERRORS = (["mean", "max", "min"] as const).map((name) => ({
  scaled: summaryFields("*abs_std_run", [name], "the windows' mean absolute errors, in error bars"),
  plain: summaryFields("*abs_run", [name], "the windows' mean absolute errors"),
}));
const ERROR_BARS = summaryFields(
  "*errbar",
  ["max", "mean", "min"],
  "the error bars (two predictive standard deviations)",
);
const HYPERPARAMETERS = squaredExponential.hyperparameters.map((meaning, i) =>
  summaryFields(`*logh${i + 1}`, ["mean", "std"], `the windows' logarithms of ${meaning}`),
);
const LIKELIHOODS = summaryFields("*mlik", ["max", "min", "std"], "the windows' log marginal likelihoods");

const holdOut = z.enum(["frombefore", "beforeafter", "randomgap"]);

/** Times within a window, from 1. */
interface Split {
  readonly training: Float64Array;
  readonly test: Float64Array;
}

interface WindowResult {
  readonly process: GaussianProcess;
  readonly errorBars: Float64Array;
  readonly error: number;
  readonly scaledError: number;
}

function splitWindow(how: z.infer<typeof holdOut>, trainingCount: number, testCount: number): Split {
  const length = (how === "beforeafter" ? 2 : 1) * trainingCount + testCount;
  const test =
    how === "randomgap"
      ? Float64Array.from(new RandomStream().permutation(length).subarray(trainingCount), (index) => index + 1)
      : sequence(trainingCount + 1, trainingCount + testCount);
  return { training: sequence(1, length).filter((time) => !test.includes(time)), test };
}

function predictWindow(window: Float64Array, covariance: Covariance, { training, test }: Split): WindowResult {
  const known = training.map((time) => window[time - 1]);
  const centre = mean(known);
  // Constant values cannot be standardised. With NaN in their place the hyperparameters stay at their start.
  const spread = isConstant(known) ? NaN : std(known);
  const process = new GaussianProcess(
    covariance,
    training,
    known.map((value) => (value - centre) / spread),
  );
  const { means, deviations } = process.predict(test);
  const errors = test.map((time, i) => Math.abs(means[i] - (window[time - 1] - centre) / spread));
  const errorBars = deviations.map((deviation) => 2 * deviation);
  return { process, errorBars, error: mean(errors), scaledError: mean(errors.map((error, i) => error / errorBars[i])) };
}

export const gaussianProcessLocal = defineOperation({
  name: "MF_GP_LocalPrediction",
  description:
    "Fits a Gaussian process afresh in short, standardised windows along the series and predicts a few held-out " +
    "samples of each: its last ones, its middle ones, or the same random ones in every window. It shows how " +
    `predictable the series is locally and how much the local model varies. ${SEARCH_NOTE}`,
  keywords: ["model", "gaussianProcess"],
  reference: "own",
  parameters: z.tuple([
    covarianceParameter("covSEiso"),
    z.int().min(2).max(200),
    positiveInteger.max(200),
    z.int().min(2).max(1000),
    holdOut,
    defaultSeed.optional(),
  ]),
  outputs: Object.assign(
    {},
    ...[...ERRORS.flatMap(({ scaled, plain }) => [scaled, plain]), ERROR_BARS, ...HYPERPARAMETERS, LIKELIHOODS].map(
      ({ outputs }) => outputs,
    ),
  ),
  calls: [
    [5, 3, 10, "beforeafter"],
    [10, 3, 20, "frombefore"],
    [10, 3, 20, "randomgap", "default"],
  ].map((args) => ({
    label: `MF_GP_LocalPrediction_covSEiso_covNoise_${args.slice(0, 4).join("_")}`,
    args: [covarianceArgument("covSEiso"), ...args],
  })),
  cost: { milliseconds: 4, growth: 0 },
  compute({ values, length }, covariance, trainingCount, testCount, windowCount, how) {
    const split = splitWindow(how, trainingCount, testCount);
    const room = length - split.training.length - testCount - 1;
    definedIf(room >= 0, "the series is no longer than a window");
    const windows = Array.from({ length: windowCount }, (_, j) =>
      predictWindow(values.subarray(Math.floor(1 + (j * room) / (windowCount - 1)) - 1), covariance, split),
    );
    return Object.assign(
      ERROR_BARS.of(windows.flatMap(({ errorBars }) => [...errorBars])),
      ...ERRORS.map(({ plain }) => plain.of(windows.map(({ error }) => error))),
      ...ERRORS.map(({ scaled }) => scaled.of(windows.map(({ scaledError }) => scaledError))),
      ...HYPERPARAMETERS.map((fields, i) => fields.of(windows.map(({ process }) => process.logs[i]))),
      LIKELIHOODS.of(windows.map(({ process }) => -process.objective)),
    );
  },
});
