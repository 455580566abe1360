import { InputError } from "../core/errors.js";
import type { WriteOptions } from "../formats/write-matrix.js";
import { DEFAULT_SET, NO_SET } from "../operations/sets.js";
import type { ComputeResult } from "../worker/computation.js";
import type { ComputeOptions } from "./compute.js";
import type { SeriesInput, SeriesInputOptions } from "./series-input.js";
import { withPool } from "./with-pool.js";

export interface RunOptions
  extends Omit<ComputeOptions, "select" | "cells" | "detach">,
    SeriesInputOptions,
    WriteOptions {
  /** `hctsa` (the default), `catch24` or `catch22`, to which the plugins' features are added; or `plugins` for those alone. */
  readonly set?: string;
  /** The file for the matrix, or `-` for standard output. Without it, the results stay in the database. */
  readonly output?: string;
  /** Told when the series are in the database. */
  readonly onAdded?: (counts: { readonly added: number; readonly skipped: number }) => void;
}

export interface RunResult extends ComputeResult {
  /** The ids of the input's series, in rising order. */
  readonly ids: readonly number[];
  /** How many of them were new. */
  readonly added: number;
  readonly features: number;
}

/**
 * From series to their feature matrix: init, add, compute and export. Run again, it computes only what is missing.
 * It computes and exports this input and this set, whatever else the database holds.
 */
export async function run(input: SeriesInput, options: RunOptions = {}): Promise<RunResult> {
  const { set = DEFAULT_SET } = options;
  if (set === NO_SET)
    throw new InputError(
      'run needs a feature set. For a catalogue of your own, use "init --set none", "add" and "compute".',
    );
  return withPool(options, async (pool) => {
    if (options.queue === undefined) pool.warmUp(set);
    // Loaded only now, so that the thread starts meanwhile.
    return (await import("./run-steps.js")).runSteps(input, options, pool);
  });
}
