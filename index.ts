export { z } from "zod";
export { type ComputeFeaturesOptions, computeFeatures } from "./api/compute-features.js";
export { written } from "./core/call-format.js";
export { InputError } from "./core/errors.js";
export type { FeatureVector } from "./core/evaluate-features.js";
export type { MatrixFeature, MatrixMaster, MatrixRow, MatrixSource } from "./core/matrix.js";
export {
  type CallDeclaration,
  defineOperation,
  type Operation,
  type OperationDefinition,
  type OperationResult,
} from "./core/operation.js";
export { cellValue, Quality, type QualityCode } from "./core/quality.js";
export { intermediate, Series } from "./core/series.js";
export type { TimeSeriesInput } from "./core/time-series.js";
export { UndefinedResult } from "./numerics/undefined.js";
