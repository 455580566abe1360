import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { fitPolynomial } from "../../numerics/fit/polynomial.js";
import { blockVariances, logSpacedScales } from "../../numerics/fluctuation.js";
import { argMax, isConstant, max, mean, min } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { cumulativeSum, shifted, tabulate } from "../../numerics/vectors.js";
import { empty } from "../shared/parameters.js";
import { logFluctuationCurves, orderRange, ordersIn } from "./multifractal.js";

/** The mean squared residuals of the blocks laid from the start and of those laid from the end, kept above zero. */
function twoWayVariances(profile: Float64Array, sizes: Float64Array, degree: number): Float64Array[] {
  const backward = blockVariances(profile.toReversed(), sizes, degree);
  return blockVariances(profile, sizes, degree).map((forward, scale) =>
    tabulate(2 * forward.length, (i) =>
      Math.max(i < forward.length ? forward[i] : backward[scale][i - forward.length], Number.EPSILON),
    ),
  );
}

/** Central differences, one-sided at the ends. */
function derivative(x: Float64Array, y: Float64Array): Float64Array {
  return tabulate(x.length, (i) => {
    const before = Math.max(0, i - 1);
    const after = Math.min(x.length - 1, i + 1);
    return (y[after] - y[before]) / (x[after] - x[before]);
  });
}

export const multifractalDfa = defineOperation({
  name: "SC_MFDFA",
  description:
    "Multifractal detrended fluctuation analysis (Kantelhardt et al. 2002) on 20 scales from 16 samples to a quarter " +
    "of the series: whether small and large fluctuations scale alike. A wide singularity spectrum means they do not.",
  keywords: ["scaling", "fractal", "multifractal"],
  reference: "direct",
  parameters: z.tuple([
    empty,
    orderRange.refine(([lowest, highest]) => lowest <= 2 && highest >= 2, "the orders must include 2"),
    z.int().min(1).max(3),
  ]),
  outputs: {
    meanR2: "mean r² of the power laws fitted for the orders q",
    h2: "Hurst exponent of order 2, that of ordinary DFA",
    alphaMin: "smallest singularity strength α",
    alphaMax: "largest singularity strength α",
    alphaWidth: "width of the singularity spectrum",
    fAlphaMax: "height of the singularity spectrum",
    alpha0: "singularity strength at the peak of the spectrum",
    spectrumAsymmetry: "width of the spectrum left of its peak over the width right of it",
  },
  calls: [{ label: "SC_MFDFA__n5_5_1", args: [[], [-5, 5], 1] }],
  cost: { milliseconds: 0.7 },
  compute({ values, length }, _scales, orderLimits, degree) {
    definedIf(length >= 128, "the scales span less than an octave");
    const profile = cumulativeSum(shifted(values, mean(values)));
    const scales = logSpacedScales(16, Math.floor(length / 4), 20);
    const logScales = scales.map(Math.log);
    const orders = ordersIn(orderLimits);
    const variances = twoWayVariances(profile, scales, degree);
    const curves = logFluctuationCurves(variances, orders);
    const fits = curves.map((curve) => fitPolynomial(logScales, curve, 1));
    const hurst = Float64Array.from(fits, (fit) => fit.coefficients[0]);
    const massExponents = orders.map((q, i) => q * hurst[i] - 1);
    const strengths = derivative(orders, massExponents);
    const spectrum = orders.map((q, i) => q * strengths[i] - massExponents[i]);
    const alphaMin = min(strengths);
    const alphaMax = max(strengths);
    const alpha0 = strengths[argMax(spectrum)];
    return {
      meanR2: mean(Float64Array.from(fits, (fit) => fit.r2).filter((_, i) => !isConstant(curves[i]))),
      h2: hurst[orders.indexOf(2)],
      alphaMin,
      alphaMax,
      alphaWidth: alphaMax - alphaMin,
      fAlphaMax: max(spectrum),
      alpha0,
      spectrumAsymmetry: alphaMax > alpha0 ? (alpha0 - alphaMin) / (alphaMax - alpha0) : NaN,
    };
  },
});
