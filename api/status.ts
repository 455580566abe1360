import { messageOf } from "../core/errors.js";
import type { Database } from "../sql/database.js";
import { readMasterCosts } from "../sql/queries/master-costs.js";
import { countCells } from "../sql/queries/progress.js";
import { readCatalogue } from "../sql/queries/read-catalogue.js";
import { readFailures } from "../sql/queries/read-failures.js";
import { readLiveWorkers } from "../sql/queries/workers.js";
import { type QueueOptions, withDatabase, withProducer } from "./session.js";

export type StatusOptions = Omit<QueueOptions, "enqueue" | "plugins">;

export interface Status {
  /** Names the database, without its password. */
  readonly database: string;
  readonly series: number;
  readonly masters: number;
  readonly features: number;
  readonly cells: {
    readonly total: number;
    readonly computed: number;
    readonly null: number;
    /** The NULL cells and errors that the workers have been asked for. */
    readonly requested: number;
    /** The computed cells, by quality code. */
    readonly quality: readonly number[];
  };
  /** Of all live workers together, over the last minute. */
  readonly cellsPerSecond: number;
  /** null while nothing is being computed. */
  readonly secondsLeft: number | null;
  /** Processes that serve the queue, and `compute` or `run` commands that work by themselves. */
  readonly workers: readonly {
    readonly host: string;
    readonly pid: number;
    readonly threads: number;
    readonly servesQueue: boolean;
    readonly cells: number;
    readonly cellsPerSecond: number;
  }[];
  /** null without a queue; the reason, if the queue cannot be reached. */
  readonly jobs: { readonly waiting: number; readonly active: number } | { readonly error: string } | null;
  /** The masters that fail on most series, each with its first such series and the message there. */
  readonly failing: readonly {
    readonly master: string;
    readonly series: number;
    readonly firstSeriesId: number;
    readonly message: string;
  }[];
  /** The masters that have taken most time, with their share of all the time measured. */
  readonly costliest: readonly {
    readonly master: string;
    readonly runs: number;
    readonly seconds: number;
    readonly share: number;
  }[];
}

const MASTERS_LISTED = 10;

/** How far the work has come. It reads a row a series, never the cells. */
export function status(options: StatusOptions = {}): Promise<Status> {
  return withDatabase(options, async (database) => {
    const { masters, features, masterById } = await readCatalogue(database);
    const labelOf = (id: number): string => masterById.get(id)?.label ?? `mop_id ${id}`;
    const { series, ...counts } = await countCells(database);
    const computed = counts.quality.reduce((total, count) => total + count, 0);
    const workers = (await readLiveWorkers(database)).map(({ id: _, skippedMasters: __, ...worker }) => worker);
    const cellsPerSecond = workers.reduce((total, worker) => total + worker.cellsPerSecond, 0);
    const left = workers.some(({ servesQueue }) => !servesQueue)
      ? Math.max(counts.null, counts.requested)
      : counts.requested;
    const costs = [...(await readMasterCosts(database))]
      .filter(([id]) => masterById.has(id))
      .sort(([, a], [, b]) => b.seconds - a.seconds);
    const allSeconds = costs.reduce((total, [, { seconds }]) => total + seconds, 0);
    const failures = await readFailures(database, MASTERS_LISTED);
    return {
      database: database.location.label,
      series,
      masters: masters.length,
      features: features.length,
      cells: { total: computed + counts.null, computed, ...counts },
      cellsPerSecond,
      secondsLeft: cellsPerSecond > 0 && left > 0 ? left / cellsPerSecond : null,
      workers,
      jobs: await jobCounts(database, options),
      failing: failures.map(({ masterId, series, seriesId, message }) => ({
        master: labelOf(masterId),
        series,
        firstSeriesId: seriesId,
        message,
      })),
      costliest: costs
        .slice(0, MASTERS_LISTED)
        .map(([id, { runs, seconds }]) => ({ master: labelOf(id), runs, seconds, share: seconds / (allSeconds || 1) })),
    };
  });
}

function jobCounts(database: Database, options: StatusOptions): Promise<Status["jobs"]> {
  return withProducer(database, options, async (producer) => (await producer?.counts()) ?? null).catch((error) => ({
    error: messageOf(error),
  }));
}
