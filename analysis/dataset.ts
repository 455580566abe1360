import type { MatrixFeature, MatrixSource } from "../core/matrix.js";

export interface SeriesLabel {
  readonly id: number;
  readonly name: string;
  readonly keywords: readonly string[];
}

/** A small set of features to compare the selected ones with. It is computed on the spot if they do not include it. */
export interface ReferenceSet {
  readonly name: string;
  readonly features: readonly string[];
  compute(samples: Float64Array): ArrayLike<number>;
}

/** What an analysis works on. The series are listed first, so that only the cells of those it needs are read. */
export interface Dataset {
  /** In id order. */
  readonly series: readonly SeriesLabel[];
  /** The cells of some of the series, whose ids are given in order. */
  matrix(seriesIds: readonly number[]): MatrixSource;
  /** What a reader of any result should know about the cells, such as that some are stale. */
  readonly warnings?: readonly string[];
  meaningOf?(feature: MatrixFeature): string | undefined;
  readonly referenceSet?: ReferenceSet;
}
