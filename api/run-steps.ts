import type { FeatureDefinition } from "../core/catalogue.js";
import { InputError } from "../core/errors.js";
import type { Database } from "../sql/database.js";
import { withCatalogueLock, withSeriesLock } from "../sql/locks.js";
import { type AddedSeries, addSeries } from "../sql/queries/add-series.js";
import { readCatalogue } from "../sql/queries/read-catalogue.js";
import type { Pool } from "../worker/pool/pool.js";
import { summarise } from "./add-series.js";
import { computeBlock } from "./compute.js";
import { checkExport, matrixOfBlock, writeAndCount } from "./export.js";
import { featuresToInstall, installFeatures, missingFeatures } from "./feature-sets.js";
import { refuseOverwritingInput } from "./output-path.js";
import { PoolReader } from "./reading-threads/pool-reader.js";
import type { RunOptions, RunResult } from "./run.js";
import { storedByName } from "./select.js";
import { type SeriesInput, SeriesReading } from "./series-input.js";
import { withDatabase, withProducer } from "./session.js";

/** What `run` does once it has a pool: init, add, compute and export. */
export async function runSteps(input: SeriesInput, options: RunOptions, pool: Pool): Promise<RunResult> {
  const { output } = options;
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
