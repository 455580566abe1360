import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { chiSquareCdf } from "../../numerics/distributions.js";
import { choleskyInverse } from "../../numerics/linalg/cholesky.js";
import { studentCriticalValue } from "../../numerics/student-quantile.js";
import { argMin, isConstant, max, mean, meanAbsolute, sum, sumOfSquares } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { leadingAutocorrelations } from "../shared/autocorrelation.js";
import { type ArOrderSelection, arResiduals, selectArOrder } from "../shared/autoregression.js";
import { fieldsFor, integers } from "../shared/declare.js";
import { CORE_RESIDUAL_OUTPUTS, coreResidualSummary } from "../shared/residuals.js";
import { summaryFields } from "../shared/summary-fields.js";
import { autoregressiveModes, type Mode } from "./linear/modes.js";

const REPORTED_LAGS = integers(1, 6);
const COEFFICIENTS = summaryFields("*A", ["max", "min", "mean", "std"], "the coefficients");
const MARGINS = summaryFields("aerr_*", ["min", "max", "mean"], "the coefficients' 95% margins of error");
const AMPLITUDES = summaryFields("*absS", ["max", "std"], "the moduli of the modes' amplitudes");
const PERIODS = summaryFields("*per", ["mean", "std", "max", "min"], "the modes' finite periods");
const DAMPING = summaryFields("*tau", ["mean", "max", "min", "std"], "the modes' damping times");
const EXCITATIONS = summaryFields("*exctn", ["max", "min", "mean", "std"], "the modes' shares of the excitation");

function meanings(maxOrder: number): Record<string, string> {
  return {
    ...fieldsFor(REPORTED_LAGS, (lag) => [`A${lag}`, `coefficient at lag ${lag}; NaN beyond the chosen order`]),
    ...COEFFICIENTS.outputs,
    sumA: "sum of the coefficients",
    rmsA: "square root of the sum of the squared coefficients",
    ...fieldsFor(integers(1, maxOrder), (order) => [`fpe_${order}`, `log final prediction error of order ${order}`]),
    minfpe: "smallest log final prediction error",
    popt_fpe: "order with the smallest final prediction error",
    aroundmin_fpe:
      "magnitude of the smallest log final prediction error over its mean magnitude at the adjacent orders",
    res_siglev: "p-value of the Li–McLeod test that the residuals are uncorrelated",
    ...CORE_RESIDUAL_OUTPUTS,
    ...MARGINS.outputs,
    maxReS: "largest real part of a mode's amplitude",
    maxImS: "largest imaginary part of a mode's amplitude",
    ...AMPLITUDES.outputs,
    hasInfper: "number of modes that do not oscillate",
    ...PERIODS.outputs,
    meanpererr: "mean 95% margin of error of the periods, over all modes",
    ...DAMPING.outputs,
    meantauerr: "mean 95% margin of error of the damping times",
    ...EXCITATIONS.outputs,
  };
}

function predictionErrorFields({ residualSums, equations }: ArOrderSelection): Record<string, number> {
  const errors = residualSums.map(
    (total, i) => Math.log(total) - Math.log((equations * (equations - i - 1)) / (equations + i + 1)),
  );
  const best = argMin(errors);
  return {
    ...fieldsFor([...errors], (error, i) => [`fpe_${i + 1}`, error]),
    minfpe: errors[best],
    popt_fpe: best + 1,
    aroundmin_fpe: Math.abs(errors[best]) / meanAbsolute(errors.filter((_, i) => Math.abs(i - best) === 1)),
  };
}

function portmanteauPValue(residuals: Float64Array, order: number): number {
  const n = residuals.length;
  const lags = Math.min(20, n - 1);
  definedIf(lags > order, "too few residuals to test");
  const statistic =
    n * sumOfSquares(leadingAutocorrelations(residuals, lags).subarray(1)) + (lags * (lags + 1)) / (2 * n);
  return 1 - chiSquareCdf(statistic, lags - order);
}

function modeFields(modes: readonly Mode[], criticalValue: number): Record<string, number> {
  const each = (quantity: (mode: Mode) => number): Float64Array => Float64Array.from(modes, quantity);
  const periods = each((mode) => mode.period).filter(Number.isFinite);
  const excitation = sum(each((mode) => mode.excitation));
  return {
    maxReS: max(each((mode) => mode.amplitude * Math.cos(mode.phase))),
    maxImS: max(each((mode) => mode.amplitude * Math.sin(mode.phase))),
    ...AMPLITUDES.of(each((mode) => mode.amplitude)),
    hasInfper: modes.length - periods.length,
    ...PERIODS.of(periods),
    meanpererr: criticalValue * mean(each((mode) => mode.periodError)),
    ...DAMPING.of(each((mode) => mode.dampingTime)),
    meantauerr: criticalValue * mean(each((mode) => mode.dampingTimeError)),
    ...EXCITATIONS.of(each((mode) => mode.excitation / excitation)),
  };
}

export const arModes = defineOperation({
  name: "MF_arfit",
  description:
    "Fits an autoregression whose order is chosen by Schwarz's criterion and splits it into damped oscillators and " +
    "relaxators (Neumaier and Schneider 2001). Each mode's amplitude has a non-negative real part, where hctsa " +
    "keeps the sign that its eigensolver returns.",
  keywords: ["model", "arfit"],
  reference: "direct",
  fieldReferences: { own: ["maxReS"] },
  parameters: z.tuple([z.literal(1), z.int().min(2).max(19), z.literal("sbc")]),
  outputs: (_, maxOrder) => meanings(maxOrder),
  calls: [
    {
      label: "MF_arfit_1_8_sbc",
      args: [1, 8, "sbc"],
      fields: Object.keys(meanings(8)).filter((field) => field !== "fpe_8"),
    },
  ],
  compute(series, _, maxOrder) {
    definedIf(!isConstant(series.values), "the series is constant");
    const selection = selectArOrder(series.values, maxOrder);
    const { order, coefficients } = selection;
    const freedom = selection.equations - order;
    const covariance = choleskyInverse(selection.factor);
    for (let i = 0; i < covariance.data.length; i++) covariance.data[i] *= selection.residualSums[order - 1] / freedom;
    const criticalValue = studentCriticalValue(0.05, freedom);
    const usual = coefficients.map((coefficient) => -coefficient);
    const residuals = arResiduals(series.values, coefficients).subarray(order);
    return {
      ...fieldsFor(REPORTED_LAGS, (lag) => [`A${lag}`, lag <= order ? usual[lag - 1] : NaN]),
      ...COEFFICIENTS.of(usual),
      sumA: sum(usual),
      rmsA: Math.sqrt(sumOfSquares(usual)),
      ...predictionErrorFields(selection),
      res_siglev: portmanteauPValue(residuals, order),
      ...coreResidualSummary(residuals, series),
      ...MARGINS.of(covariance.diagonal().map((variance) => criticalValue * Math.sqrt(variance))),
      ...modeFields(autoregressiveModes(coefficients, covariance), criticalValue),
    };
  },
});
