/** What the Gaussian-process operations report in the same way. */
import { meanAbsolute, rootMeanSquare } from "../../../numerics/summaries.js";
import { fieldsFor } from "../../shared/declare.js";
import type { Covariance } from "./covariances.js";
import type { Forecast, GaussianProcess } from "./regression.js";

export const SEARCH_NOTE =
  "The hyperparameters are where 50 evaluations of a conjugate-gradient search end, with exact linear algebra; " +
  "hctsa's inexact iteration agrees only where that search converges.";

export function hyperparameterOutputs({ hyperparameters }: Covariance): Record<string, string> {
  return fieldsFor(hyperparameters, (meaning, i) => [`logh${i + 1}`, `logarithm of ${meaning}`]);
}

export function hyperparameterFields({ logs }: GaussianProcess): Record<string, number> {
  return fieldsFor([...logs.subarray(0, -1)], (value, i) => [`logh${i + 1}`, value]);
}

export const ERROR_OUTPUTS = {
  stde: "root mean square error of the predictive mean",
  meanabs_std: "mean absolute error of the predictive mean, in predictive standard deviations",
};

export function errorFields(values: Float64Array, { means, deviations }: Forecast): Record<string, number> {
  const errors = values.map((value, i) => value - means[i]);
  return { stde: rootMeanSquare(errors), meanabs_std: meanAbsolute(errors.map((error, i) => error / deviations[i])) };
}
