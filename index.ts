export {
  type AddSeriesOptions,
  type AddSeriesResult,
  addSeries,
  type PreviewOptions,
  previewSeries,
} from "./api/add-series.js";
export * from "./api/analysis/index.js";
export { type ComputeOptions, compute } from "./api/compute.js";
export { type ComputeFeaturesOptions, computeFeatures } from "./api/compute-features.js";
export { type ExportOptions, type ExportResult, exportMatrix, withMatrix } from "./api/export.js";
export {
  type Description,
  describeFeature,
  type FeatureInfo,
  type ListFeaturesOptions,
  listFeatures,
  type OperationInfo,
} from "./api/features.js";
export { type InitOptions, type InitResult, init } from "./api/init.js";
export * from "./api/plugin.js";
export { type RunOptions, type RunResult, run } from "./api/run.js";
export type { SelectOptions } from "./api/select.js";
export type { SeriesData, SeriesInput } from "./api/series-input.js";
export type { DatabaseOptions, QueueOptions } from "./api/session.js";
export type { ThreadOptions } from "./api/settings.js";
export { type Status, type StatusOptions, status } from "./api/status.js";
export { runWorker, type WorkerOptions } from "./api/worker.js";
export * from "./api/workflow/index.js";
export { InputError } from "./core/errors.js";
export type { FeatureVector } from "./core/evaluate-features.js";
export type { MatrixFeature, MatrixMaster, MatrixRow, MatrixSource } from "./core/matrix.js";
export { NULL_QUALITY } from "./core/matrix.js";
export { cellValue, Quality, type QualityCode } from "./core/quality.js";
export type { Selection } from "./core/selection.js";
export type { TimeSeriesInput } from "./core/time-series.js";
export type { ReadOptions } from "./formats/read-options.js";
export type { WriteOptions } from "./formats/write-matrix.js";
export type { ComputeResult, Progress } from "./worker/computation.js";
export type { LogEntry, WorkerTotals } from "./worker/queue/worker-log.js";
