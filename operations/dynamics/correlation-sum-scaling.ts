import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { fitRobustLine } from "../../numerics/fit/robust-line.js";
import { roundToSignificant } from "../../numerics/significant.js";
import { meanAbsolute, min, rootMeanSquare, std } from "../../numerics/summaries.js";
import { definedIf, whenDefined } from "../../numerics/undefined.js";
import { autocorrelationAtLag } from "../shared/autocorrelation.js";
import { fieldsFor, inLabel } from "../shared/declare.js";
import { embeddingRule, resolveEmbedding } from "../shared/embedding.js";
import { nonNegativeInteger, positiveNumber } from "../shared/parameters.js";
import { summaries, summaryMeanings } from "../shared/summary-fields.js";
import { correlationSum, geometricRadii, tabulatedSum } from "./correlation-sum.js";
import { everyVector } from "./parameters.js";

const SUMMARIES = ["min", "max", "range", "mean"] as const;
const REGISTERED = [
  [0.1, 40, 20],
  [0.1, 40, 40],
  [0.5, 40, 20],
  [0.5, 100, 20],
];

const FIT_OUTPUTS = {
  robfit_a1: "intercept of the robust line of the log correlation sum on log radius",
  robfit_a2: "slope of the robust line: the correlation dimension",
  robfit_sigrat: "residual scale of the ordinary line over that of the robust line",
  robfit_s: "residual scale of the robust line",
  robfit_sea1: "standard error of the robust intercept",
  robfit_sea2: "standard error of the robust slope",
  robfitresmeanabs: "mean absolute residual of the robust line",
  robfitresmeansq: "mean squared residual of the robust line",
  robfitresac1: "lag-1 autocorrelation of the residuals of the robust line",
};
const OUTPUTS = {
  ...FIT_OUTPUTS,
  minlnr: "log of the smallest radius that holds a pair",
  ...summaryMeanings(SUMMARIES, "*lnCr", "the log correlation sum"),
};

function fitFields(logRadii: Float64Array, logShares: Float64Array): Record<keyof typeof FIT_OUTPUTS, number> {
  const line = fitRobustLine(logRadii, logShares);
  return {
    robfit_a1: line.intercept,
    robfit_a2: line.slope,
    robfit_sigrat: line.ordinarySigma / line.robustSigma,
    robfit_s: line.sigma,
    robfit_sea1: line.interceptError,
    robfit_sea2: line.slopeError,
    robfitresmeanabs: meanAbsolute(line.residuals),
    robfitresmeansq: rootMeanSquare(line.residuals) ** 2,
    robfitresac1: autocorrelationAtLag(line.residuals, 1),
  };
}

export const correlationSumScaling = defineOperation({
  name: "NL_GPCorrSum",
  description:
    "The log–log scaling of the share of pairs of delay vectors within small radii. Its slope estimates the " +
    "correlation dimension (Grassberger and Procaccia 1983).",
  keywords: ["nonlinear", "correlation"],
  reference: "direct",
  fieldReferences: { standin: /^robfit/ },
  parameters: z.tuple([
    everyVector,
    positiveNumber,
    nonNegativeInteger,
    z.int().min(2).max(1000),
    embeddingRule,
    z.literal(1).optional(),
  ]),
  outputs: OUTPUTS,
  calls: REGISTERED.map(([radius, window, radii], index) => ({
    label: `NL_GPCorrSum2_n1_${inLabel(radius)}_${window}_${radii}_ac_fnn`,
    args: [-1, radius, window, radii, ["ac", "fnn"], 1],
    // The first two calls have the same largest radius, and so the same greatest sum.
    fields: Object.keys(OUTPUTS).filter((field) => index > 0 || field !== "maxlnCr"),
  })),
  cost: { milliseconds: 1.5, growth: 1.6 },
  shares: "falseNeighbours",
  compute(series, _references, radius, window, radiusCount, rule) {
    const embedding = resolveEmbedding(series, ...rule);
    const largest = roundToSignificant(radius * std(series.values) * Math.sqrt(embedding.dimension), 6);
    const radii = geometricRadii(series, radiusCount, largest);
    const table = tabulatedSum(radii, correlationSum(series, radii, embedding, window));
    definedIf(table.radii.length > 0, "no radius holds a pair");
    const [logRadii, logShares] = [table.radii, table.shares].map((values) => values.map(Math.log).reverse());
    const noFit = fieldsFor(Object.keys(FIT_OUTPUTS), (field) => [field, NaN]);
    return {
      ...whenDefined(() => fitFields(logRadii, logShares), noFit),
      minlnr: min(logRadii),
      ...summaries(SUMMARIES, "*lnCr", logShares),
    };
  },
});
