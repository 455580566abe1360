import { z } from "zod";
import { InputError } from "../core/errors.js";
import type { CellKind } from "../sql/cell-states.js";
import type { Database } from "../sql/database.js";
import type { ComputeResult, Progress } from "../worker/computation.js";
import { computeLocally } from "../worker/compute-locally.js";
import { Pool } from "../worker/pool/pool.js";
import type { Producer } from "../worker/queue/producer.js";
import { type Block, requireMatches, resolveSelection, type SelectOptions } from "./select.js";
import { pluginsOf, withDatabase, withProducer } from "./session.js";
import { checkSettings, type ThreadOptions } from "./settings.js";
import { withPool } from "./with-pool.js";

export interface ComputeOptions extends SelectOptions, ThreadOptions {
  /** `null` (the default) computes the cells that have no result; `error` tries again those with quality 1. */
  readonly cells?: CellKind;
  /** A `redis://` URL. With it, workers do the computing. */
  readonly queue?: string;
  /** With a queue, return once the cells are on it. */
  readonly detach?: boolean;
  readonly onProgress?: (progress: Progress) => void;
}

const schema = z.object({ cells: z.enum(["null", "error"], "must be null or error").default("null") });

/** Computes cells on this machine's threads or, with a queue, has workers do it and waits for them. */
export async function compute(options: ComputeOptions = {}): Promise<ComputeResult> {
  const { cells } = checkSettings(schema, options);
  if (options.detach && options.queue === undefined)
    throw new InputError("--detach needs a queue. Give one with --queue.");
  return withPool(options, (pool) =>
    withDatabase(options, (database) =>
      withProducer(database, options, async (producer) => {
        const block = await resolveSelection(database, options);
        requireMatches(block, options.select);
        return computeBlock(database, block, producer ?? pool, { ...options, cells });
      }),
    ),
  );
}

export async function computeBlock(
  database: Database,
  block: Block,
  means: Pool | Producer,
  options: ComputeOptions,
): Promise<ComputeResult> {
  const { cells = "null", signal, onNotice, onProgress } = options;
  const computation = { ...block, database, cells, plugins: await pluginsOf(options), signal, onNotice, onProgress };
  if (means instanceof Pool) return computeLocally(computation, means);
  const enqueued = await means.enqueue(block.seriesIds, block.features, cells);
  if (options.detach || enqueued === 0) return { computed: 0, enqueued, skipped: 0 };
  return (await import("../worker/queue/follow.js")).followWorkers(computation, enqueued);
}
