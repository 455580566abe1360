import type { Operation } from "../core/operation.js";
import type { CellKind } from "../sql/cell-states.js";
import type { Database } from "../sql/database.js";
import type { Catalogue, StoredFeature } from "../sql/queries/read-catalogue.js";

export interface Progress {
  readonly done: number;
  readonly total: number;
}

/** A block of cells to compute, here or by workers. */
export interface Computation {
  readonly database: Database;
  readonly catalogue: Catalogue;
  /** In rising order. */
  readonly seriesIds: readonly number[];
  readonly features: readonly StoredFeature[];
  readonly cells: CellKind;
  readonly plugins: readonly Operation[];
  readonly signal?: AbortSignal;
  readonly onNotice?: (message: string) => void;
  readonly onProgress?: (progress: Progress) => void;
}

export interface ComputeResult {
  /** The cells that were computed. */
  readonly computed: number;
  /** The cells that were put on the queue. */
  readonly enqueued: number;
  /** The cells that were left alone, because their code is missing or of another version. */
  readonly skipped: number;
}
