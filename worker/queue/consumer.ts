import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "bullmq";
import type { Redis } from "ioredis";
import { messageOf } from "../../core/errors.js";
import type { Operation } from "../../core/operation.js";
import { formatRanges, toRanges } from "../../core/selection.js";
import { isRequested } from "../../sql/cell-states.js";
import type { Database } from "../../sql/database.js";
import { hasRequestedCells } from "../../sql/queries/progress.js";
import { readCatalogue } from "../../sql/queries/read-catalogue.js";
import type { CostModel } from "../cost-model.js";
import { findWork, type SeriesWork } from "../find-work.js";
import { Heartbeat } from "../heartbeat.js";
import type { Pool } from "../pool/pool.js";
import { explainSkipped, type Repertoire, repertoireOf } from "../repertoire.js";
import { DatabaseResetError, runJob } from "../run-job.js";
import { JobQueue, QUEUE_PREFIX } from "./job-queue.js";
import { Coverage } from "./payload.js";
import type { Log, WorkerTotals } from "./worker-log.js";

export interface ConsumerContext {
  readonly database: Database;
  readonly redis: Redis;
  readonly pool: Pool;
  readonly plugins: readonly Operation[];
  readonly lockSeconds: number;
  readonly totals: WorkerTotals;
  readonly log: Log;
  readonly onRedisError: (error: Error) => void;
  /** Told when the last job in hand ends. */
  readonly onRest: () => void;
  /** Told when jobs keep failing for a reason that is no master's fault. */
  readonly onFatal: (error: unknown) => void;
}

const MOST_FAILURES_IN_A_ROW = 20;

/** Takes the jobs of one identity of a database. */
export class Consumer {
  readonly inHand = new Set<Promise<void>>();
  private readonly queue: JobQueue;
  private readonly worker: Worker;
  private readonly heartbeat: Heartbeat;
  private readonly closing = new AbortController();
  private known: { readonly revision: string; readonly repertoire: Promise<Repertoire> } | undefined;
  private failuresInARow = 0;

  constructor(
    private readonly context: ConsumerContext,
    readonly identity: string,
    private readonly costs: CostModel,
  ) {
    const { database, redis, pool, lockSeconds } = context;
    this.heartbeat = new Heartbeat(database, { identity, threads: pool.threads, servesQueue: true, costs });
    this.queue = new JobQueue(redis, database, identity);
    this.worker = new Worker(this.queue.name, ({ data }) => this.take(data), {
      connection: redis,
      prefix: QUEUE_PREFIX,
      skipVersionCheck: true,
      // The extra jobs are being read or written while the threads compute.
      concurrency: pool.threads + Math.ceil(pool.threads / 2),
      lockDuration: 1000 * lockSeconds,
      stalledInterval: 500 * lockSeconds,
      maxStalledCount: 10,
      runRetryDelay: 1000,
    });
    this.worker.on("error", context.onRedisError);
    this.worker.on("stalled", (job) =>
      context.log({ level: "warn", message: "Took back the job of a silent worker", fields: { job } }),
    );
  }

  /** Gives jobs to the requested cells that have none. Says whether any cell is left that this worker could compute. */
  async restock(): Promise<boolean> {
    const { database } = this.context;
    const { runnable } = await this.repertoire();
    if (!(await hasRequestedCells(database))) return false;
    if (!(await this.queue.isLow()) && this.inHand.size > 0) return true;
    if ((await findWork(database, { having: "requested" }, runnable, isRequested).next()).done) return false;
    const jobs = await this.queue.topUp(runnable, this.costs);
    if (jobs) this.context.log({ level: "info", message: "Added jobs for requested cells", fields: { jobs } });
    return true;
  }

  /** Takes no more jobs, and waits for those in hand to be saved. It needs only the database. */
  async finish(): Promise<void> {
    this.closing.abort();
    void this.worker.close().catch(() => undefined);
    while (this.inHand.size > 0) await Promise.allSettled(this.inHand);
    await this.heartbeat.end();
  }

  /** Tells Redis of the last jobs; with `obliterate`, deletes the whole queue. */
  async close(obliterate = false): Promise<void> {
    await this.worker.close();
    if (obliterate) await this.queue.obliterate();
    await this.queue.close();
  }

  private async take(data: unknown): Promise<void> {
    const { totals, log, onRest, onFatal } = this.context;
    const work = this.compute(data);
    this.inHand.add(work);
    try {
      await work.finally(() => this.inHand.delete(work));
      this.failuresInARow = 0;
    } catch (error) {
      if (error instanceof DatabaseResetError) return;
      totals.failedJobs++;
      log({ level: "error", message: `A job failed, and its cells stay requested: ${messageOf(error)}` });
      if (++this.failuresInARow >= MOST_FAILURES_IN_A_ROW) onFatal(error);
      await sleep(1000 * this.failuresInARow, undefined, { signal: this.closing.signal }).catch(() => undefined);
    } finally {
      if (this.inHand.size === 0) onRest();
    }
  }

  /** Whatever a job leaves undone stays requested, so ending it early hands the rest back. */
  private async compute(data: unknown): Promise<void> {
    const { database, pool, totals, log } = this.context;
    const { identity, costs } = this;
    const start = performance.now();
    const block = new Coverage();
    if (!block.add(data, identity))
      return log({ level: "warn", message: "Dropped a job that is malformed or another database's" });
    if (this.closing.signal.aborted) return;
    const { catalogue, runnable } = await this.repertoire();
    if (catalogue.identity !== identity) return;
    const job: SeriesWork[] = [];
    for await (const work of findWork(
      database,
      { seriesIds: block.seriesIds, having: "requested" },
      runnable,
      isRequested,
    )) {
      const masters = work.masters.filter(({ id }) => block.covers(work.id, id));
      if (masters.length > 0) job.push({ ...work, masters });
    }
    if (job.length === 0) return;
    const { written: cells, errors } = await runJob(job, { database, identity, pool, costs, wanted: isRequested });
    this.heartbeat.cells += cells;
    totals.jobs++;
    totals.cells += cells;
    totals.errors += errors;
    const seconds = Math.round(performance.now() - start) / 1000;
    log({ level: "info", message: "Finished a job", fields: { series: job.length, cells, errors, seconds } });
  }

  private async repertoire(): Promise<Repertoire> {
    const catalogue = await readCatalogue(this.context.database);
    if (this.known?.revision !== catalogue.revision) {
      const repertoire = repertoireOf(catalogue, this.context.plugins).then(async (found) => {
        for (const message of explainSkipped(found.skipped)) this.context.log({ level: "warn", message });
        this.heartbeat.skippedMasters = formatRanges(toRanges(found.skipped.map(({ master }) => master.id)));
        if (!this.closing.signal.aborted) await this.heartbeat.beat();
        return found;
      });
      this.known = { revision: catalogue.revision, repertoire };
    }
    return this.known.repertoire;
  }
}
