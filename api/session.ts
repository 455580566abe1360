import type { Operation } from "../core/operation.js";
import type { Database } from "../sql/database.js";
import { parseLocation } from "../sql/location.js";
import { openDatabase } from "../sql/open.js";
import { readHeader } from "../sql/queries/read-header.js";
import type { Producer } from "../worker/queue/producer.js";

export interface DatabaseOptions {
  /** A `mysql://` URL, an hctsa `sql_settings.conf`, or the path of an embedded database (`seriesmill.db` by default). */
  readonly db?: string;
  /** Paths of modules that export your own operations. */
  readonly plugins?: readonly string[];
  /** Told what a command would print beside its result: warnings, and what it detected. */
  readonly onNotice?: (message: string) => void;
  /** Stops the work. Finished cells are kept, and an unfinished `add` or export leaves nothing. */
  readonly signal?: AbortSignal;
}

export interface QueueOptions extends DatabaseOptions {
  /** A `redis://` URL. With it, workers do the computing. */
  readonly queue?: string;
  /** False leaves new NULL cells off the queue. */
  readonly enqueue?: boolean;
}

/** Opens the database for the time of some work. */
export async function withDatabase<Result>(
  options: DatabaseOptions,
  work: (database: Database) => Promise<Result>,
  { create = false } = {},
): Promise<Result> {
  const { db, onNotice, signal } = options;
  signal?.throwIfAborted();
  const database = await openDatabase(parseLocation(db), { create, onNotice, signal });
  try {
    return await work(database);
  } finally {
    await database.close();
  }
}

/**
 * Connects to the queue for the time of some work, failing before that starts if Redis is out of reach. There is no
 * producer without a queue, with `enqueue: false`, or for a work file, which is made to be computed where it lies.
 */
export async function withProducer<Result>(
  database: Database,
  options: QueueOptions,
  work: (producer: Producer | undefined) => Promise<Result>,
): Promise<Result> {
  const { queue, enqueue, onNotice } = options;
  if (queue === undefined || enqueue === false || (await readHeader(database)).sourceIdentity !== null)
    return work(undefined);
  const { Producer } = await import("../worker/queue/producer.js");
  const producer = await Producer.connect(queue, database, { plugins: await pluginsOf(options), onNotice });
  try {
    return await work(producer);
  } finally {
    producer.close();
  }
}

export async function pluginsOf({ plugins = [] }: Pick<DatabaseOptions, "plugins">): Promise<Operation[]> {
  return plugins.length === 0 ? [] : (await import("../worker/plugins.js")).loadPlugins(plugins);
}
