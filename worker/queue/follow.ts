import { setTimeout as sleep } from "node:timers/promises";
import { inRanges, parseRanges } from "../../core/selection.js";
import { type CellFilter, isRequested } from "../../sql/cell-states.js";
import { countRequestedCells, progressPages } from "../../sql/queries/progress.js";
import { readHeader } from "../../sql/queries/read-header.js";
import { readLiveWorkers, type WorkerReport } from "../../sql/queries/workers.js";
import type { Computation, ComputeResult } from "../computation.js";
import { countWanted } from "../find-work.js";
import { DatabaseResetError } from "../run-job.js";
import { NO_WORKER } from "./producer.js";

const POLL_MILLISECONDS = 200;

/** Waits until the workers have computed the `total` cells that were requested. It watches the database alone. */
export async function followWorkers(computation: Computation, total: number): Promise<ComputeResult> {
  const { database, catalogue, features, signal, onNotice, onProgress } = computation;
  const others = (await countRequestedCells(database)) - total;
  let seriesIds = computation.seriesIds;
  let hadWorkers = false;
  for (;;) {
    const start = performance.now();
    if ((await readHeader(database)).identity !== catalogue.identity)
      throw new DatabaseResetError(database.location.label);
    const workers = (await readLiveWorkers(database)).filter(({ servesQueue }) => servesQueue);
    if (hadWorkers && workers.length === 0) onNotice?.(NO_WORKER);
    hadWorkers = workers.length > 0;

    const isHopeless = skippedByAll(workers);
    seriesIds = await fromFirstUnfinished(
      computation,
      seriesIds,
      requestedAmong(features.filter(({ masterId }) => !isHopeless(masterId))),
    );
    if (seriesIds.length === 0) break;
    const left = (await countRequestedCells(database)) - Math.max(0, others);
    onProgress?.({ done: Math.min(total - 1, Math.max(0, total - left)), total });
    await sleep(Math.max(POLL_MILLISECONDS, 10 * Math.min(500, performance.now() - start)), undefined, { signal });
  }
  const scope = { seriesIds: computation.seriesIds, having: "requested" } as const;
  const skipped = Math.min(total, (await countWanted(database, scope, [], requestedAmong(features))).all);
  onProgress?.({ done: total - skipped, total });
  if (skipped > 0) {
    onNotice?.(
      `No live worker has the code or the version for ${skipped} cell(s); the workers' logs say which. They stay requested.`,
    );
  }
  return { computed: total - skipped, enqueued: total, skipped };
}

function requestedAmong(features: readonly { readonly id: number }[]): CellFilter {
  const ids = new Set(features.map(({ id }) => id));
  return (state, featureId) => isRequested(state) && ids.has(featureId);
}

function skippedByAll(workers: readonly WorkerReport[]): (masterId: number) => boolean {
  const lists = workers.map(({ skippedMasters }) =>
    skippedMasters === "" ? [] : parseRanges(skippedMasters, "SkippedMasters"),
  );
  return (masterId) => lists.length > 0 && lists.every((ranges) => inRanges(ranges, masterId));
}

/** Drops the leading series that have no such cell, so that all the looks together read each series about once. */
async function fromFirstUnfinished(
  { database }: Computation,
  seriesIds: readonly number[],
  unfinished: CellFilter,
): Promise<readonly number[]> {
  for await (const page of progressPages(database, { seriesIds, having: "requested" })) {
    const first = page.find(({ states }) => states.where(unfinished).length > 0);
    if (first !== undefined) return seriesIds.slice(seriesIds.indexOf(first.id));
  }
  return [];
}
