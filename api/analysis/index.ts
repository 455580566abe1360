export type { NormalizationMethod } from "../../analysis/choices.js";
export type {
  Classification,
  MisclassifiedSeries,
  PermutationTest,
  SetScores,
} from "../../analysis/classify/result.js";
export type { Normalization } from "../../analysis/normalize.js";
export type { Neighbour, Neighbourhood } from "../../analysis/similar.js";
export type { FeatureRanking, RankedFeature } from "../../analysis/top-features.js";
export { type ClassifyOptions, classify } from "./classify.js";
export { type NormalizeOptions, normalize } from "./normalize.js";
export { type ReportOptions, type ReportResult, report } from "./report.js";
export { type SimilarOptions, similar } from "./similar.js";
export { type TopFeaturesOptions, topFeatures } from "./top-features.js";
