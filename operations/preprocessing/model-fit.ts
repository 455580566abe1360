import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { isConstant } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { fieldsFor } from "../shared/declare.js";
import { defaultSeed } from "../shared/parameters.js";
import { TRANSFORMATIONS, unpredictability } from "../shared/preprocessing.js";

const COMPARED = [
  ["d1", "differencing once"],
  ["d2", "differencing twice"],
  ["p1_20", "removing a line from each of 20 pieces"],
  ["p2_5", "removing a parabola from each of 5 pieces"],
  ["rmgd", "mapping the values by rank to a Gaussian sample"],
] as const;

export const modelFit = defineOperation({
  name: "PP_ModelFit",
  description:
    "How much harder the z-scored series becomes to predict with an autoregressive model after a transformation. " +
    "A ratio above 1 means that the transformation removed predictable structure.",
  keywords: ["model", "preprocessing", "trend"],
  reference: "standin",
  parameters: z.tuple([z.literal("ar"), z.int().min(1).max(100), defaultSeed]),
  outputs: fieldsFor(COMPARED, ([name, how]) => [`stderat_${name}`, `one-step error after ${how}, over that before`]),
  calls: [{ label: "PP_ModelFit_ar_2", args: ["ar", 2, "default"] }],
  compute(series, _model, order) {
    definedIf(series.length > order + 2 && !isConstant(series.values), "the series is too short, or constant");
    const before = unpredictability(series.values, order);
    return fieldsFor(COMPARED, ([name]) => [
      `stderat_${name}`,
      unpredictability(TRANSFORMATIONS[name](series), order) / before,
    ]);
  },
});
