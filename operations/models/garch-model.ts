import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import type { Series } from "../../core/series.js";
import { squares } from "../../numerics/vectors.js";
import { autocorrelationAtLag } from "../shared/autocorrelation.js";
import { fieldsFor } from "../shared/declare.js";
import { defaultSeed } from "../shared/parameters.js";
import { FULL_RESIDUAL_OUTPUTS, fullResidualSummary } from "../shared/residuals.js";
import { summaryFields } from "../shared/summary-fields.js";
import { clusteringTests, preparedSeries, residualTests, standardisedResiduals } from "./garch/diagnostics.js";
import { asymmetricFit, garchFit, parameterCovariance, studentFit } from "./garch/estimation.js";

const VARIANCES = summaryFields("*sigma", ["max", "min", "range", "std", "mean"], "the conditional variances");
const ENGLE_GAINS = summaryFields(
  "engle_*_diff_p",
  ["mean", "max"],
  "the rise in Engle's p-values from the series to the standardised residuals",
);
const LJUNG_BOX_GAINS = summaryFields(
  "lbq_*_diff_p",
  ["mean", "max"],
  "the rise in Ljung–Box p-values from the squared series to the squared standardised residuals",
);
const ENGLE = summaryFields(
  "*englepval_stde",
  ["min", "max"],
  "Engle's p-values of the standardised residuals at lags 1 to 20",
);
const LJUNG_BOX = summaryFields(
  "*lbqpval_stde2",
  ["min", "max"],
  "the Ljung–Box p-values of the squared standardised residuals at lags 1 to 20",
);
const ENGLE_LAGS = [5, 10];
const LJUNG_BOX_LAGS = [1, 5, 10];

function ofStandardised<Value>(record: Record<string, Value>): Record<string, Value> {
  return fieldsFor(Object.entries(record), ([field, value]) => [`zres_${field}`, value]);
}

const GAUSSIAN_OUTPUTS = {
  constant: "constant term of the variance equation",
  constanterr: "standard error of the constant term",
  GARCH_1: "weight of the previous variance",
  GARCHerr_1: "standard error of the weight of the previous variance; NaN if that weight is 0",
  ARCH_1: "weight of the previous squared value",
  ARCHerr_1: "standard error of the weight of the previous squared value; NaN if that weight is 0",
  LLF: "log-likelihood of the whole series",
  summaryexitflag: "how the search ended: 1 converged, 2 no step improved the fit, 0 out of rounds",
  ...VARIANCES.outputs,
  ...ENGLE_GAINS.outputs,
  ...LJUNG_BOX_GAINS.outputs,
  ...fieldsFor(ENGLE_LAGS, (lag) => [
    `engle_pval_stde_${lag}`,
    `Engle's p-value of the standardised residuals at lag ${lag}`,
  ]),
  ...ENGLE.outputs,
  ...fieldsFor(LJUNG_BOX_LAGS, (lag) => [
    `lbq_pval_stde_${lag}`,
    `Ljung–Box p-value of the squared standardised residuals at lag ${lag}`,
  ]),
  ...LJUNG_BOX.outputs,
  ...ofStandardised(FULL_RESIDUAL_OUTPUTS),
  ac1_stde2: "lag-1 autocorrelation of the squared standardised residuals",
  diff_ac1: "lag-1 autocorrelation of the squared series minus that of the squared standardised residuals",
  persistence: "sum of the two weights: how slowly a change in variance fades",
  uncondVar: "long-run variance of the model; NaN from a persistence of 0.999",
};

function parameterFields(series: Series): Record<string, number> {
  const fit = garchFit(series, 1, 1);
  const [constant, memory, reaction] = fit.parameters.map((value) => (value < 1e-10 ? 0 : value));
  const errors = parameterCovariance(series, fit).diagonal().map(Math.sqrt);
  const persistence = memory + reaction;
  return {
    constant,
    constanterr: errors[0],
    GARCH_1: memory,
    GARCHerr_1: memory > 0 ? errors[1] : NaN,
    ARCH_1: reaction,
    ARCHerr_1: reaction > 0 ? errors[2] : NaN,
    LLF: fit.logLikelihood,
    summaryexitflag: fit.exitFlag,
    persistence,
    uncondVar: persistence < 0.999 ? constant / (1 - persistence) : NaN,
  };
}

function testFields(series: Series): Record<string, number> {
  const before = clusteringTests(series.values);
  const { engle, ljungBox } = residualTests(series, 1, 1);
  return {
    ...ENGLE_GAINS.of(engle.map((pValue, i) => pValue - before.engle[i])),
    ...LJUNG_BOX_GAINS.of(ljungBox.map((pValue, i) => pValue - before.ljungBox[i])),
    ...fieldsFor(ENGLE_LAGS, (lag) => [`engle_pval_stde_${lag}`, engle[lag - 1]]),
    ...ENGLE.of(engle),
    ...fieldsFor(LJUNG_BOX_LAGS, (lag) => [`lbq_pval_stde_${lag}`, ljungBox[lag - 1]]),
    ...LJUNG_BOX.of(ljungBox),
  };
}

function gaussianFields(series: Series): Record<string, number> {
  const { variances } = garchFit(series, 1, 1);
  const residuals = standardisedResiduals(series, variances);
  const clusteringLeft = autocorrelationAtLag(squares(residuals), 1);
  return {
    ...parameterFields(series),
    ...VARIANCES.of(variances),
    ...testFields(series),
    ...ofStandardised(fullResidualSummary(residuals, series)),
    ac1_stde2: clusteringLeft,
    diff_ac1: autocorrelationAtLag(squares(series.values), 1) - clusteringLeft,
  };
}

function leverageFields(series: Series): Record<string, number> {
  const fit = asymmetricFit(series);
  const [, , afterRise, afterFall] = fit.parameters;
  const covariance = parameterCovariance(series, fit);
  return {
    leverage: 2 * (afterFall - afterRise),
    leverageerr: 2 * Math.sqrt(covariance.get(2, 2) + covariance.get(3, 3) - 2 * covariance.get(2, 3)),
  };
}

export const garchModel = defineOperation({
  name: "MF_GARCHfit",
  description:
    "Fits a GARCH(1,1) model of volatility clustering to the whitened series: Gaussian, asymmetric ('gjr') or with " +
    "Student's t innovations ('t'). The likelihood and constraints are hctsa's, but they are maximised by scoring, " +
    "so flat likelihoods and the exit flag need not agree with MATLAB's.",
  keywords: ["model"],
  reference: "own",
  parameters: z
    .tuple([
      z.literal("ar"),
      z.literal(1),
      z.literal(1),
      defaultSeed.optional(),
      z.enum(["garch", "gjr"]).optional(),
      z.enum(["gaussian", "t"]).optional(),
    ])
    .refine(([, , , , kind, law]) => kind !== "gjr" || law !== "t", "'gjr' takes only 'gaussian' innovations"),
  outputs(...[, , , , kind, law]): Record<string, string> {
    if (law === "t") return { distDoF: "degrees of freedom of the innovations, from 2.1 to 200" };
    if (kind !== "gjr") return GAUSSIAN_OUTPUTS;
    return {
      leverage: "how much more a negative value raises the next variance than a positive one, per unit of its square",
      leverageerr: "standard error of the leverage",
    };
  },
  calls: [
    { label: "MF_GARCHfit_ar_P1_Q1", args: ["ar", 1, 1] },
    { label: "MF_GARCHfit_ar_P1_Q1_gjr", args: ["ar", 1, 1, "default", "gjr", "gaussian"] },
    { label: "MF_GARCHfit_ar_P1_Q1_t", args: ["ar", 1, 1, "default", "garch", "t"] },
  ],
  cost: { milliseconds: 2 },
  shares: "garch",
  compute(series, ...[, , , , kind, law]) {
    const prepared = preparedSeries(series);
    if (law === "t") return { distDoF: 1 / studentFit(prepared).parameters[3] };
    return kind === "gjr" ? leverageFields(prepared) : gaussianFields(prepared);
  },
});
