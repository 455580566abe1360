import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { Series } from "../../core/series.js";
import { eigenvalues } from "../../numerics/linalg/eigenvalues.js";
import { Matrix } from "../../numerics/linalg/matrix.js";
import { median } from "../../numerics/order.js";
import { mean, min, range, rootMeanSquare, std, sumOfSquares } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";
import { arPredictionErrors, fitForwardBackwardAr, selectArOrder } from "../shared/autoregression.js";
import { integers } from "../shared/declare.js";
import { defaultSeed, empty } from "../shared/parameters.js";
import { type SummaryFields, summaryFields } from "../shared/summary-fields.js";
import { modelOrder } from "./linear/model-choice.js";
import { finalPredictionError } from "./linear/prediction.js";
import { sampleSegments, segmentCount, segmentPlacement, segmentSampling } from "./linear/segments.js";
import { stateSpaceFit } from "./linear/state-space.js";

const ERRORS = summaryFields("fpe_*", ["std", "mean", "max", "min", "range"], "the segments' final prediction errors");
const ORDERS = summaryFields("orders_*", ["mode", "mean", "std", "max", "min", "range"], "the segments' best orders");
const CRITERIA = summaryFields(
  "sbcs_*",
  ["mean", "std", "range", "min", "max"],
  "the segments' smallest Schwarz criteria",
);
const CROSS_ERRORS = summaryFields(
  "*",
  ["std", "range", "iqr"],
  "the errors of every segment's model on every segment",
);
const FOREIGN_ERRORS = summaryFields(
  "*offdiag",
  ["iqr", "std", "range"],
  "the positive errors of the models on other segments",
);
const BY_SEGMENT = [
  { statistic: mean, fields: summaryFields("*mean", ["std", "range"], "each segment's mean error over the models") },
  {
    statistic: median,
    fields: summaryFields("*median", ["std", "range"], "each segment's median error over the models"),
  },
  {
    statistic: range,
    fields: summaryFields("*range", ["range", "std"], "each segment's range of errors over the models"),
  },
  {
    statistic: std,
    fields: summaryFields("*std", ["range", "std"], "each segment's standard deviation of errors over the models"),
  },
];

function coefficientFields(lag: number): SummaryFields {
  return summaryFields(`a_${lag}_*`, ["std", "mean", "max", "min"], `minus the segments' coefficients at lag ${lag}`);
}

interface Comparison {
  outputs(order: number): Record<string, string>;
  compare(segments: readonly Float64Array[], order: number): Record<string, number>;
}

const COMPARISONS = {
  ar: {
    outputs: (order) =>
      Object.assign({}, ERRORS.outputs, ...integers(1, order).map((lag) => coefficientFields(lag).outputs)),
    compare(segments, order) {
      const models = segments.map((segment) => fitForwardBackwardAr(segment, order));
      const errors = segments.map((segment, i) =>
        finalPredictionError(sumOfSquares(arPredictionErrors(segment, models[i])), segment.length, order),
      );
      const byLag = integers(1, order).map((lag) => coefficientFields(lag).of(models.map((model) => model[lag - 1])));
      return Object.assign(ERRORS.of(errors), ...byLag);
    },
  },
  ss: {
    outputs: () => ERRORS.outputs,
    compare: (segments, order) => ERRORS.of(segments.map((segment) => stateSpaceFit(new Series(segment), order).fpe)),
  },
  arsbc: {
    outputs: () => ({ ...ORDERS.outputs, ...CRITERIA.outputs }),
    compare(segments, maxOrder) {
      const selections = segments.map((segment) => selectArOrder(segment, maxOrder));
      return {
        ...ORDERS.of(selections.map(({ order }) => order)),
        ...CRITERIA.of(selections.map(({ criteria }) => min(criteria))),
      };
    },
  },
  arcrosspred: {
    outputs: () => ({
      ...CROSS_ERRORS.outputs,
      ...FOREIGN_ERRORS.outputs,
      ...Object.assign({}, ...BY_SEGMENT.map(({ fields }) => fields.outputs)),
      mineig: "smallest real part of an eigenvalue of the matrix of errors",
    }),
    compare: crossPredict,
  },
} satisfies Record<string, Comparison>;

function crossPredict(segments: readonly Float64Array[], order: number): Record<string, number> {
  const count = segments.length;
  definedIf(
    segments.every((segment) => segment.length >= 5 * (order + 1)),
    "a segment is too short for the model",
  );
  const models = segments.map((segment) => fitForwardBackwardAr(segment, order));
  const errors = Matrix.tabulate(count, count, (i, j) => rootMeanSquare(arPredictionErrors(segments[j], models[i])));
  return {
    ...CROSS_ERRORS.of(errors.data),
    ...FOREIGN_ERRORS.of(errors.data.filter((error, at) => at % (count + 1) !== 0 && error > 0)),
    ...Object.assign(
      {},
      ...BY_SEGMENT.map(({ statistic, fields }) => fields.of(tabulate(count, (j) => statistic(errors.column(j))))),
    ),
    mineig: min(eigenvalues(errors).real),
  };
}

function partition(values: Float64Array, count: number): Float64Array[] {
  const edge = (i: number): number => Math.round((i * values.length) / count);
  return Array.from({ length: count }, (_, i) => values.subarray(edge(i), edge(i + 1)));
}

const SAMPLING = [25, 0.1];
const SELECTING = ["model", "prediction", "arfit"];
const MAX_SELECTED_ORDER = 10;

export const segmentFits = defineOperation({
  name: "MF_FitSubsegments",
  description:
    "Fits one kind of linear model to many segments and measures how much the fits differ: autoregressions ('ar'), " +
    "state-space models ('ss'), autoregressions of the order that Schwarz's criterion prefers ('arsbc'), or " +
    "autoregressions that each predict all the segments ('arcrosspred').",
  keywords: ["model", "prediction"],
  reference: "standin",
  parameters: z
    .tuple([
      z.enum(["ar", "ss", "arsbc", "arcrosspred"]),
      z.union([modelOrder, empty]),
      segmentPlacement,
      z.union([segmentSampling, segmentCount]),
      defaultSeed.optional(),
    ])
    .refine(
      ([kind, order]) => (kind === "arsbc") === (order === undefined),
      "'arsbc' takes [] as its order, and the other models a number",
    )
    .refine(
      ([, , placement, sampling]) => placement === "uniform" || Array.isArray(sampling),
      "'rand' needs [count,share]",
    ),
  outputs: (kind, order) => COMPARISONS[kind].outputs(order ?? MAX_SELECTED_ORDER),
  calls: [
    { label: "MF_FitSubsegments_ar_2_uniform_25_01", args: ["ar", 2, "uniform", SAMPLING] },
    {
      label: "MF_FitSubsegments_arcrosspred_2_uniform_5",
      args: ["arcrosspred", 2, "uniform", 5],
      keywords: ["model", "prediction", "stationarity"],
    },
    {
      label: "MF_FitSubsegments_arsbc_rand_25_01",
      args: ["arsbc", [], "rand", SAMPLING, "default"],
      keywords: SELECTING,
    },
    { label: "MF_FitSubsegments_arsbc_uniform_25_01", args: ["arsbc", [], "uniform", SAMPLING], keywords: SELECTING },
    { label: "MF_FitSubsegments_ss_2_uniform_25_01", args: ["ss", 2, "uniform", SAMPLING] },
  ],
  cost: { milliseconds: 1, growth: 0.6 },
  compute({ values }, kind, order, placement, sampling) {
    const segments = Array.isArray(sampling)
      ? sampleSegments(values, placement, sampling[0], Math.floor(sampling[1] * values.length))
      : partition(values, sampling);
    return COMPARISONS[kind].compare(segments, order ?? MAX_SELECTED_ORDER);
  },
});
