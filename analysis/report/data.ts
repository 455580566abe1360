/** What a report carries to its page, as JSON. Bulky arrays are base64 text. */
import type { Classification } from "../classify/result.js";
import type { DropReason } from "../scaler.js";
import type { FeatureRanking } from "../top-features.js";

export interface ReportData {
  readonly title: string;
  readonly version: string;
  readonly method: string;
  readonly seed: number;
  /** How many series were selected; those shown may be a sample. */
  readonly population: number;
  readonly notes: readonly string[];
  /** Empty without groups. */
  readonly classes: readonly string[];
  readonly series: readonly ReportSeries[];
  readonly features: readonly ReportFeature[];
  /** Meanings, calls and lists of keywords, which many features share. */
  readonly texts: readonly string[];
  readonly quality: QualitySummary;
  readonly structure: Structure | null;
  readonly classification: Classification | null;
  readonly ranking: ReportRanking | null;
}

export interface ReportSeries {
  readonly id: number;
  readonly name: string;
  readonly keywords: readonly string[];
  readonly length: number;
  /** Its class; 0 without groups. */
  readonly label: number;
  readonly whole: Trace;
  /** The first samples of a series that is too long to be drawn sample by sample. */
  readonly opening: Trace | null;
}

export interface Trace {
  /** How many samples it spans. */
  readonly samples: number;
  readonly low: number;
  readonly high: number;
  /** Bytes: 0 is `low` and 255 is `high`. */
  readonly levels: string;
}

export interface ReportFeature {
  readonly name: string;
  /** Indices into `texts`. */
  readonly meaning: number;
  readonly call: number;
  readonly keywords: number;
  readonly dropped?: DropReason;
  readonly test?: readonly [rank: number, auc: number, qValue: number];
}

export interface QualitySummary {
  /** The names of the kinds of cell; the first is `good`. */
  readonly kinds: readonly string[];
  /** Worst first. */
  readonly operations: readonly OperationQuality[];
}

export interface OperationQuality {
  readonly name: string;
  readonly features: number;
  /** Of each kind. */
  readonly cells: readonly number[];
}

export interface Structure {
  readonly components: readonly { readonly scores: readonly number[]; readonly explained: number }[];
  /** Of each series, nearest first. */
  readonly neighbours: readonly (readonly number[])[];
  /** The series and the usable features in the order of their clusters. */
  readonly seriesOrder: readonly number[];
  readonly featureOrder: readonly number[];
  /** Bytes: for each feature of `featureOrder`, each series' normalised value, from least (0) to most (255). */
  readonly cells: string;
  /** Doubles: for each feature of `featureOrder`, each class's 5th, 25th, 50th, 75th and 95th percentiles. */
  readonly percentiles: string;
}

export interface ReportRanking extends FeatureRanking {
  /** Of each listed feature, for each series; null where it is not good. */
  readonly values: readonly (readonly (number | null)[])[];
}
