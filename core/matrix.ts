/** The feature matrix as the store gives it and as file writers and analyses take it. */

export interface MatrixFeature {
  readonly id: number;
  readonly name: string;
  /** `LABEL` or `LABEL.field`. */
  readonly code: string;
  readonly keywords: readonly string[];
  readonly masterId: number;
}

export interface MatrixMaster {
  readonly id: number;
  readonly label: string;
  /** The call, such as `CO_trev(x_z,1)`. */
  readonly code: string;
}

/** The quality of a cell that has not been computed. */
export const NULL_QUALITY = -1;

/** One series. The three cell arrays follow the order of the matrix's features. */
export interface MatrixRow {
  readonly id: number;
  readonly name: string;
  readonly keywords: readonly string[];
  readonly length: number;
  /** The samples, when they were asked for. */
  readonly data?: Float64Array;
  /** As stored: 0 unless the quality is 0. `cellValue` gives the number that a cell stands for. */
  readonly outputs: Float64Array;
  /** Quality codes, or `NULL_QUALITY`. */
  readonly quality: Int8Array;
  /** Seconds of the cell's master, when they were asked for; NaN for a NULL cell. */
  readonly seconds?: Float64Array;
}

export interface RowOptions {
  readonly data?: boolean;
  readonly seconds?: boolean;
}

/** Rows are streamed in id order, so a matrix need not fit in memory. `rows` may be called more than once. */
export interface MatrixSource {
  readonly features: readonly MatrixFeature[];
  readonly masters: readonly MatrixMaster[];
  readonly seriesCount: number;
  rows(options?: RowOptions): AsyncIterable<MatrixRow>;
}
