import { messageOf } from "../../core/errors.js";
import { NO_SET } from "../../operations/sets.js";
import { withCatalogueLock } from "../../sql/locks.js";
import { deleteEverything } from "../../sql/queries/delete-everything.js";
import { countCells } from "../../sql/queries/progress.js";
import { readCatalogue } from "../../sql/queries/read-catalogue.js";
import { featuresToInstall, installFeatures } from "../feature-sets.js";
import { type QueueOptions, withDatabase, withProducer } from "../session.js";
import { askFirst, type ConfirmOptions } from "./confirm.js";

export interface ResetOptions extends Omit<QueueOptions, "enqueue">, ConfirmOptions {
  /** A set to start again with, as for `init`. There is none by default. */
  readonly set?: string;
}

/** Deletes every series, feature and result in one transaction. Jobs from before it can no longer write. */
export async function reset(options: ResetOptions = {}): Promise<{ features: number }> {
  const features = await featuresToInstall({ ...options, set: options.set ?? NO_SET });
  return withDatabase(options, (database) =>
    withProducer(database, options, async (producer) => {
      await askFirst(database, options, async () => {
        const { series, quality } = await countCells(database);
        const results = quality.reduce((total, count) => total + count, 0);
        return { series, features: (await readCatalogue(database)).features.length, results };
      });
      const { oldIdentity, added } = await withCatalogueLock(database, async (transaction, { identity }) => {
        await deleteEverything(transaction);
        return { oldIdentity: identity, added: await installFeatures(transaction, features) };
      });
      await producer?.dropJobs(oldIdentity).catch((error) => {
        options.onNotice?.(`The old jobs could not be deleted (${messageOf(error)}). No worker will run them.`);
      });
      return { features: added.length };
    }),
  );
}
