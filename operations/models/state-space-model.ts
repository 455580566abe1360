import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { sumOfSquares } from "../../numerics/summaries.js";
import { autocorrelationOf } from "../shared/autocorrelation.js";
import { fieldsFor, integers } from "../shared/declare.js";
import { fraction } from "../shared/parameters.js";
import { FULL_RESIDUAL_OUTPUTS, fullResidualSummary } from "../shared/residuals.js";
import { heldOutErrors, modelOrder } from "./linear/model-choice.js";
import { transitionMatrix } from "./linear/prediction.js";
import { stateSpaceFit, stateSpaceModel } from "./linear/state-space.js";

function numbered(prefix: string, entries: Float64Array): Record<string, number> {
  return fieldsFor([...entries], (entry, i) => [`${prefix}_${i + 1}`, entry]);
}

export const stateSpaceMatrices = defineOperation({
  name: "MF_StateSpace_n4sid",
  description:
    "Fits a linear state-space model by canonical variate analysis (Larimore 1990) and reports its matrices. The " +
    "residuals are the one-step errors of a second model, fitted to the first part of the series, on the rest. " +
    "The states have unit variance, unlike MATLAB's, so the matrices' entries are not comparable with hctsa's.",
  keywords: ["model"],
  reference: "own",
  parameters: z.tuple([modelOrder, fraction, z.literal(1)]),
  outputs: (order) => ({
    ...fieldsFor(integers(0, order * order - 1), (i) => [
      `A_${i + 1}`,
      `row ${(i % order) + 1}, column ${Math.floor(i / order) + 1} of the state transition matrix`,
    ]),
    ...fieldsFor(integers(1, order), (state) => [`k_${state}`, `gain from the innovation to state ${state}`]),
    ...fieldsFor(integers(1, order), (state) => [`c_${state}`, `weight of state ${state} in the output`]),
    x0mod: "length of the fitted initial state",
    fpe: "Akaike's final prediction error",
    ...FULL_RESIDUAL_OUTPUTS,
    ac1diff: "absolute lag-1 autocorrelation of the series minus that of the residuals",
  }),
  calls: integers(1, 3).map((order) => ({ label: `MF_StateSpace_n4sid_${order}_05_1`, args: [order, 0.5, 1] })),
  cost: { milliseconds: 0.7 },
  shares: "state-space",
  compute(series, order, trainingShare) {
    const { errors, test } = heldOutErrors(series, trainingShare, (training) => stateSpaceModel(training, order));
    const { model, initialState, fpe } = stateSpaceFit(series, order);
    const residuals = fullResidualSummary(errors, test);
    return {
      ...numbered("A", transitionMatrix(model).transposed().data),
      ...numbered("k", model.gain),
      ...numbered("c", model.observation),
      x0mod: Math.sqrt(sumOfSquares(initialState)),
      fpe,
      ...residuals,
      ac1diff: Math.abs(autocorrelationOf(series).at(1)) - Math.abs(residuals.ac1),
    };
  },
});
