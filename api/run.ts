import type { FeatureDefinition } from "../core/catalogue.js";
import { InputError } from "../core/errors.js";
import type { WriteOptions } from "../formats/write-matrix.js";
import { DEFAULT_SET } from "../operations/sets.js";
import type { Database } from "../sql/database.js";
import { withCatalogueLock, withSeriesLock } from "../sql/locks.js";
import { type AddedSeries, addSeries } from "../sql/queries/add-series.js";
import { readCatalogue } from "../sql/queries/read-catalogue.js";
import type { ComputeResult } from "../worker/computation.js";
import { summarise } from "./add-series.js";
import { type ComputeOptions, computeBlock, withPool } from "./compute.js";
import { checkExport, matrixOfBlock, writeAndCount } from "./export.js";
import { featuresToInstall, installFeatures, missingFeatures, NO_SET } from "./feature-sets.js";
import { refuseOverwritingInput } from "./output-path.js";
import { PoolReader } from "./reading-threads/pool-reader.js";
import { storedByName } from "./select.js";
import { type SeriesInput, type SeriesInputOptions, SeriesReading } from "./series-input.js";
import { withDatabase, withProducer } from "./session.js";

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
  const { output, set = DEFAULT_SET } = options;
  if (set === NO_SET)
    throw new InputError(
      'run needs a feature set. For a catalogue of your own, use "init --set none", "add" and "compute".',
    );
  return withPool(options, async (pool) => {
    if (options.queue === undefined) pool.warmUp(set);
    if (output !== undefined) {
      refuseOverwritingInput(
        output,
        [input].flat().filter((item) => typeof item === "string"),
      );
      await checkExport(output, options);
    }
    const declared = await featuresToInstall(options);
    const work = (database: Database): Promise<RunResult> =>
      withProducer(database, options, async (producer) => {
        const reading = new SeriesReading(input, options, new PoolReader(pool));
        const { ids, added, skipped } = summarise(await addAll(database, declared, reading, options), options);
        options.onAdded?.({ added, skipped });
        const catalogue = await readCatalogue(database);
        const block = { catalogue, seriesIds: ids, features: storedByName(catalogue, declared) };
        const computed = await computeBlock(database, block, producer ?? pool, options);
        if (output !== undefined) await writeAndCount(matrixOfBlock(database, block, options), output, options);
        return { ...computed, ids, added, features: block.features.length };
      });
    return withDatabase(options, work, { create: true });
  });
}

/** The features and the series go in together, so that a refused input leaves the database as it was. */
async function addAll(
  database: Database,
  features: readonly FeatureDefinition[],
  reading: SeriesReading,
  options: RunOptions,
): Promise<AddedSeries> {
  const hasAll = missingFeatures(await readCatalogue(database), features).length === 0;
  return (hasAll ? withSeriesLock : withCatalogueLock)(
    database,
    async (transaction) => {
      if (!hasAll) await installFeatures(transaction, features);
      const outcome = await addSeries(transaction, reading, { onInvalid: options.read?.onInvalid });
      if (outcome.ids.length === 0) throw new InputError("The input has no series that can be used.");
      return outcome;
    },
    { repeatable: () => !reading.started },
  );
}
