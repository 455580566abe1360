import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { median } from "../../numerics/order.js";
import { mean, rootMeanSquare, std } from "../../numerics/summaries.js";
import { autocorrelationAtLag } from "../shared/autocorrelation.js";
import { defaultSeed } from "../shared/parameters.js";
import { summaryFields } from "../shared/summary-fields.js";
import { anyOrder, fitLinearModel, modelKind, ORDER_RULE, orderSuitsKind } from "./linear/model-choice.js";
import { predict } from "./linear/prediction.js";
import { sampleSegments, segmentPlacement, segmentSampling } from "./linear/segments.js";

const SIZES = summaryFields("stde_*", ["mean", "std", "iqr"], "the segments' root mean square errors");
const MEMORIES = summaryFields("ac1_*", ["std", "iqr"], "the lag-1 autocorrelations of the segments' errors");
const BIASES = summaryFields("meane_*", ["mean", "std", "iqr"], "the magnitudes of the segments' mean errors");
const SPREADS = summaryFields(
  "stdrat_*",
  ["mean", "median", "std", "iqr"],
  "the standard deviation of a segment's predictions over that of its values",
);

const KEYWORDS = ["model", "prediction", "stationarity"];
const SAMPLING = [25, 0.1];

export const segmentPredictions = defineOperation({
  name: "MF_CompareTestSets",
  description:
    "Fits one linear model to the whole series and predicts segments of 10 to 20 samples one step ahead, each from " +
    "its own fitted initial state. The level of the errors shows how well the model suits the series, and their " +
    "spread how far that changes along it.",
  keywords: KEYWORDS,
  reference: "standin",
  parameters: z
    .tuple([modelKind, anyOrder, segmentPlacement, segmentSampling, z.literal(1), defaultSeed.optional()])
    .refine(orderSuitsKind, ORDER_RULE),
  outputs: {
    ...SIZES.outputs,
    ac1_mean: "magnitude of the mean lag-1 autocorrelation of the segments' errors",
    ac1_median: "magnitude of the median lag-1 autocorrelation of the segments' errors",
    ...MEMORIES.outputs,
    ...BIASES.outputs,
    ...SPREADS.outputs,
  },
  calls: [
    { label: "MF_CompareTestSets_y_ar_4_rand_25_01_1", args: ["ar", 4, "rand", SAMPLING, 1, "default"] },
    {
      label: "MF_CompareTestSets_y_ar_best_uniform_25_01_1",
      args: ["ar", "best", "uniform", SAMPLING, 1],
      keywords: ["model", "prediction", "arfit", "stationarity"],
    },
    ...[2, "best"].map((order) => ({
      label: `MF_CompareTestSets_y_ss_${order}_uniform_25_01_1`,
      args: ["ss", order, "uniform", SAMPLING, 1],
    })),
  ],
  cost: { milliseconds: 2, growth: 0.5 },
  shares: "state-space",
  compute(series, kind, order, placement, [count, share]) {
    const length = Math.max(10, Math.min(20, Math.floor(share * series.length)));
    const segments = sampleSegments(series.values, placement, count, length);
    const model = fitLinearModel(series, kind, order);
    const errors = segments.map((segment) => predict(model, segment).errors);
    const memories = Float64Array.from(errors, (error) => autocorrelationAtLag(error, 1));
    const leastSpread = 1e-6 * std(series.values);
    const spreadRatios = segments.flatMap((segment, i) =>
      std(segment) < leastSpread ? [] : [std(segment.map((value, t) => value - errors[i][t])) / std(segment)],
    );
    return {
      ...SIZES.of(errors.map(rootMeanSquare)),
      ac1_mean: Math.abs(mean(memories)),
      ac1_median: Math.abs(median(memories)),
      ...MEMORIES.of(memories),
      ...BIASES.of(errors.map((error) => Math.abs(mean(error)))),
      ...SPREADS.of(spreadRatios),
    };
  },
});
