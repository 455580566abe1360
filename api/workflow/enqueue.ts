import { InputError } from "../../core/errors.js";
import { readHeader } from "../../sql/queries/read-header.js";
import { type ComputeOptions, compute } from "../compute.js";
import { withDatabase } from "../session.js";

export type EnqueueOptions = Pick<
  ComputeOptions,
  "db" | "queue" | "plugins" | "select" | "cells" | "onNotice" | "signal"
>;

/** Puts the selected NULL cells, or errors, on the queue, and counts them. Doing it twice does not compute twice. */
export async function enqueue(options: EnqueueOptions): Promise<{ enqueued: number }> {
  if (options.queue === undefined) throw new InputError("--enqueue needs a queue. Give one with --queue.");
  const { sourceIdentity } = await withDatabase(options, (database) => readHeader(database));
  if (sourceIdentity !== null)
    throw new InputError(`${options.db} is a work file, which has no queue. Compute it with "seriesmill compute".`);
  return { enqueued: (await compute({ ...options, detach: true })).enqueued };
}
