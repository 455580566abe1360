import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { fitPolynomial } from "../../numerics/fit/polynomial.js";
import { sortOrder } from "../../numerics/order.js";
import { argMin, isConstant, rootMeanSquare } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { evenGrid } from "../../numerics/vectors.js";
import { fraction } from "../shared/parameters.js";
import { FULL_RESIDUAL_OUTPUTS, fullResidualSummary } from "../shared/residuals.js";

const TRAINING_LENGTH = { least: 100, most: 1000 };
const COARSE_WEIGHTS = Float64Array.of(0.1, 0.3, 0.5, 0.7, 0.9);
const LEAST_WEIGHT = 0.01;

/** Forecast minus value, from the third sample on. Each forecast's smoothing starts from the mean of its past. */
function forecastErrors(values: Float64Array, weight: number): Float64Array {
  const errors = new Float64Array(values.length - 2);
  let total = 0;
  let smoothed = 0;
  let startShare = 1;
  for (let t = 1; t <= errors.length; t++) {
    total += values[t - 1];
    smoothed = weight * values[t] + (1 - weight) * smoothed;
    // Left to decay, the share would stick among the subnormal numbers, which are slow.
    startShare = startShare < 1e-200 ? 0 : startShare * (1 - weight);
    errors[t - 1] = (startShare * total) / t + smoothed - values[t + 1];
  }
  return errors;
}

function errorCurve(training: Float64Array, weights: Float64Array): Float64Array {
  return weights.map((weight) => rootMeanSquare(forecastErrors(training, weight)));
}

function parabolaThrough(
  weights: Float64Array,
  errors: Float64Array,
): { curvature: number; slope: number; vertex: number } {
  const [curvature, slope] = fitPolynomial(weights, errors, 2).coefficients;
  return { curvature, slope, vertex: -slope / (2 * curvature) };
}

function fineWeights(estimate: number): Float64Array {
  if (estimate - 0.1 <= 0) return evenGrid(LEAST_WEIGHT, Math.max(estimate, 0) + 0.1, 5);
  if (estimate + 0.1 >= 1) return evenGrid(Math.min(estimate, 1) - 0.1, 1, 5);
  return evenGrid(estimate - 0.1, estimate + 0.1, 5);
}

function refine(training: Float64Array, estimate: number): number {
  const weights = fineWeights(estimate);
  const errors = errorCurve(training, weights);
  const { curvature, vertex } = parabolaThrough(weights, errors);
  if (curvature < 0) return weights[argMin(errors)];
  return vertex <= 0 ? LEAST_WEIGHT : Math.min(vertex, 1);
}

export const exponentialSmoothing = defineOperation({
  name: "MF_ExpSmoothing",
  description:
    "Finds the exponential-smoothing weight that best forecasts the first part of the series (100 to 1,000 samples), " +
    "by a coarse and then a fine parabola, and describes the forecast errors over the whole series. A small weight " +
    "means that a long average forecasts best, and one near 1 that the last value does.",
  keywords: ["model"],
  reference: "direct",
  fieldReferences: { standin: ["normksstat"] },
  parameters: z.tuple([fraction, z.literal("best")]),
  outputs: {
    alphamin_1: "vertex of the coarse parabola of error against weight",
    p1_1: "magnitude of the coarse parabola's leading coefficient",
    cup_1: "sign of the coarse parabola's leading coefficient",
    alphamin: "best smoothing weight",
    ...FULL_RESIDUAL_OUTPUTS,
  },
  calls: [{ label: "MF_ExpSmoothing_05_best", args: [0.5, "best"] }],
  compute({ values }, trainingShare) {
    const { least, most } = TRAINING_LENGTH;
    definedIf(values.length >= least && !isConstant(values), "the series is too short, or constant");
    const training = values.subarray(0, Math.min(Math.max(Math.floor(trainingShare * values.length), least), most));
    const errors = errorCurve(training, COARSE_WEIGHTS);
    const lowest = sortOrder(errors).subarray(0, 3);
    const { curvature, slope, vertex } = parabolaThrough(
      Float64Array.from(lowest, (i) => COARSE_WEIGHTS[i]),
      Float64Array.from(lowest, (i) => errors[i]),
    );
    const betterEnd = curvature + slope > 0 ? LEAST_WEIGHT : 1;
    const weight = curvature < 0 ? betterEnd : refine(training, vertex);
    definedIf(!Number.isNaN(weight), "the error does not depend on the weight");
    return {
      alphamin_1: vertex,
      p1_1: Math.abs(curvature),
      cup_1: Math.sign(curvature),
      alphamin: weight,
      ...fullResidualSummary(forecastErrors(values, weight), values.subarray(2)),
    };
  },
});
