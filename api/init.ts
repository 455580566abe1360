import { withCatalogueLock } from "../sql/locks.js";
import { readCatalogue } from "../sql/queries/read-catalogue.js";
import { selectSeriesIds } from "../sql/queries/select-series.js";
import { featuresToInstall, installFeatures } from "./feature-sets.js";
import { type QueueOptions, withDatabase, withProducer } from "./session.js";

export interface InitOptions extends QueueOptions {
  /** `hctsa` (the default), `catch24`, `catch22` or `none`. The plugins' features are added with any but `none`. */
  readonly set?: string;
}

export interface InitResult {
  /** Names the database, without its password. */
  readonly database: string;
  readonly addedFeatures: number;
  /** How many features it holds now. */
  readonly features: number;
  /** The NULL cells that series already there got for the new features, if they were put on the queue. */
  readonly enqueued: number;
}

/** Creates the database and its tables if they are missing, and adds the features of a set that it lacks. */
export async function init(options: InitOptions = {}): Promise<InitResult> {
  const features = await featuresToInstall(options);
  return withDatabase(
    options,
    async (database) => {
      const seriesIds = options.queue === undefined ? [] : await selectSeriesIds(database);
      return withProducer(
        database,
        { ...options, enqueue: seriesIds.length > 0 && options.enqueue },
        async (producer) => {
          const added = new Set(
            await withCatalogueLock(database, (transaction) => installFeatures(transaction, features)),
          );
          const held = (await readCatalogue(database)).features;
          const enqueued =
            (await producer?.enqueue(
              seriesIds,
              held.filter(({ id }) => added.has(id)),
            )) ?? 0;
          return { database: database.location.label, addedFeatures: added.size, features: held.length, enqueued };
        },
      );
    },
    { create: true },
  );
}
