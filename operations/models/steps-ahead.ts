import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { intermediate, type Series } from "../../core/series.js";
import { pow } from "../../numerics/powers.js";
import { isConstant, mean, meanAbsolute, rootMeanSquare } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { difference, shifted } from "../../numerics/vectors.js";
import { autocorrelationAtLag } from "../shared/autocorrelation.js";
import { integers } from "../shared/declare.js";
import { summaryFields } from "../shared/summary-fields.js";
import { anyOrder, fitLinearModel, modelKind, ORDER_RULE, orderSuitsKind } from "./linear/model-choice.js";
import { predictAhead } from "./linear/prediction.js";

const GROWTH = summaryFields(
  "stde_*diff",
  ["mean", "max", "std"],
  "the changes in root mean square error from one horizon to the next",
);

/** The errors of forecasting by the mean of the last two values, applied to its own forecasts `steps` times. */
function averagingErrors(values: Float64Array, steps: number): Float64Array {
  const weight = (1 - pow(-0.5, steps)) / 3;
  const errors = values.slice(steps + 1);
  for (let t = 0; t < errors.length; t++) errors[t] -= weight * values[t] + (1 - weight) * values[t + 1];
  return errors;
}

const bestNaiveErrors = intermediate(({ values }: Series, steps: number) => {
  const naive = [difference(values, steps), averagingErrors(values, steps), shifted(values, mean(values))];
  return {
    rootMeanSquare: Math.min(...naive.map(rootMeanSquare)),
    meanAbsolute: Math.min(...naive.map((errors) => meanAbsolute(errors))),
  };
});

export const stepsAhead = defineOperation({
  name: "MF_steps_ahead",
  description:
    "How the error of a linear model of the whole series grows as it predicts further ahead, relative to the best " +
    "of three naive predictors: the last value, the repeated mean of the last two, and the overall mean.",
  keywords: ["model", "prediction"],
  reference: "standin",
  parameters: z.tuple([modelKind, anyOrder, z.int().min(2).max(50)]).refine(orderSuitsKind, ORDER_RULE),
  outputs: (_kind, _order, maxSteps) => ({
    ...Object.assign(
      {},
      ...integers(1, maxSteps).map((steps) => ({
        [`stde_h${steps}`]: `root mean square error at horizon ${steps}, over that of the best naive predictor`,
        [`meanabs_h${steps}`]: `mean absolute error at horizon ${steps}, over that of the best naive predictor`,
        [`ac1_h${steps}`]: `absolute lag-1 autocorrelation of the errors at horizon ${steps}`,
      })),
    ),
    stde_meanabs_diff: "mean gap between the root mean square and the mean absolute error, over the horizons",
    ...GROWTH.outputs,
    stde_ndown: "number of times that the root mean square error falls from one horizon to the next",
  }),
  calls: [
    { label: "MF_steps_ahead_ar_2_6", args: ["ar", 2, 6] },
    { label: "MF_steps_ahead_ar_best_6", args: ["ar", "best", 6], keywords: ["model", "prediction", "arfit"] },
    { label: "MF_steps_ahead_arma_3_1_6", args: ["arma", [3, 1], 6] },
    { label: "MF_steps_ahead_ss_best_6", args: ["ss", "best", 6] },
  ],
  cost: { milliseconds: 1 },
  shares: "state-space",
  compute(series, kind, order, maxSteps) {
    definedIf(series.length >= maxSteps + 2 && !isConstant(series.values), "the series is too short, or constant");
    const predictions = predictAhead(fitLinearModel(series, kind, order), series.values, maxSteps);
    const errors = predictions.map((prediction, k) => prediction.errors.subarray(k));
    const sizes = Float64Array.from(errors, rootMeanSquare);
    const magnitudes = Float64Array.from(errors, (error) => meanAbsolute(error));
    const changes = difference(sizes);
    const byHorizon = errors.map((error, k) => ({
      [`stde_h${k + 1}`]: sizes[k] / bestNaiveErrors(series, k + 1).rootMeanSquare,
      [`meanabs_h${k + 1}`]: magnitudes[k] / bestNaiveErrors(series, k + 1).meanAbsolute,
      [`ac1_h${k + 1}`]: Math.abs(autocorrelationAtLag(error, 1)),
    }));
    return {
      ...Object.assign({}, ...byHorizon),
      stde_meanabs_diff: Math.abs(mean(sizes) - mean(magnitudes)),
      ...GROWTH.of(changes),
      stde_ndown: changes.filter((change) => change < 0).length,
    };
  },
});
