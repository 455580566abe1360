import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { sumOfSquares } from "../../numerics/summaries.js";
import { arResiduals, fitCovarianceAr } from "../shared/autoregression.js";
import { fieldsFor, integers } from "../shared/declare.js";
import { CORE_RESIDUAL_OUTPUTS, coreResidualSummary } from "../shared/residuals.js";
import { modelOrder } from "./linear/model-choice.js";

const RESIDUAL_FIELDS = Object.keys(CORE_RESIDUAL_OUTPUTS);

export const arCovariance = defineOperation({
  name: "MF_AR_arcov",
  description:
    "Fits an autoregression of a given order by least squares and describes its coefficients and residuals. As in " +
    "hctsa, the first residuals, which lack part of their past, are included.",
  keywords: ["model"],
  fieldKeywords: { GOF: RESIDUAL_FIELDS },
  reference: "standin",
  parameters: z.tuple([modelOrder]),
  outputs: (order) => ({
    ...fieldsFor(integers(1, order), (lag) => [`a${lag + 1}`, `minus the autoregression coefficient at lag ${lag}`]),
    noisevar: "mean squared error of the fitted equations",
    ...CORE_RESIDUAL_OUTPUTS,
  }),
  calls: [
    { label: "MF_AR_arcov_1", args: [1], fields: RESIDUAL_FIELDS },
    ...integers(2, 5).map((order) => ({ label: `MF_AR_arcov_${order}`, args: [order] })),
  ],
  compute(series, order) {
    const coefficients = fitCovarianceAr(series.values, order);
    const residuals = arResiduals(series.values, coefficients);
    return {
      ...fieldsFor([...coefficients], (coefficient, i) => [`a${i + 2}`, coefficient]),
      noisevar: sumOfSquares(residuals.subarray(order)) / (series.length - order),
      ...coreResidualSummary(residuals, series),
    };
  },
});
