import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { max } from "../../numerics/summaries.js";
import { fieldsFor, integers } from "../shared/declare.js";
import { fraction } from "../shared/parameters.js";
import { FULL_RESIDUAL_OUTPUTS, fullResidualSummary } from "../shared/residuals.js";
import { armaFit } from "./linear/arma.js";
import { armaOrders, heldOutErrors } from "./linear/model-choice.js";

export const armaModel = defineOperation({
  name: "MF_armax",
  description:
    "Fits an autoregressive moving-average model and reports its coefficients. The residuals are the one-step errors " +
    "of a second model, fitted to the first part of the series, on the rest. The estimator is conditional least " +
    "squares, so the values agree with those of MATLAB's estimator only statistically.",
  keywords: ["model"],
  reference: "own",
  parameters: z.tuple([armaOrders, fraction, z.literal(1)]),
  outputs: ([arOrder, maOrder]) => ({
    ...fieldsFor(integers(1, arOrder), (lag) => [`AR_${lag}`, `minus the autoregression coefficient at lag ${lag}`]),
    ...fieldsFor(integers(1, maOrder), (lag) => [`MA_${lag}`, `moving-average coefficient at lag ${lag}`]),
    maxda: "largest standard error of an autoregression coefficient",
    maxdc: "largest standard error of a moving-average coefficient",
    fpe: "Akaike's final prediction error",
    ...FULL_RESIDUAL_OUTPUTS,
  }),
  calls: [
    [1, 1],
    [2, 2],
    [3, 1],
  ].map((orders) => ({ label: `MF_armax_${orders.join("_")}_05_1`, args: [orders, 0.5, 1] })),
  cost: { milliseconds: 1.5 },
  compute(series, [arOrder, maOrder], trainingShare) {
    const { errors, test } = heldOutErrors(
      series,
      trainingShare,
      (training) => armaFit(training, arOrder, maOrder).model,
    );
    const { coefficients, standardErrors, fpe } = armaFit(series, arOrder, maOrder);
    return {
      ...fieldsFor([...coefficients], (value, i) => [i < arOrder ? `AR_${i + 1}` : `MA_${i + 1 - arOrder}`, value]),
      maxda: max(standardErrors.subarray(0, arOrder)),
      maxdc: max(standardErrors.subarray(arOrder)),
      fpe,
      ...fullResidualSummary(errors, test),
    };
  },
});
