import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { isRequested } from "../../sql/cell-states.js";
import type { Database } from "../../sql/database.js";
import { readLiveWorkers } from "../../sql/queries/workers.js";
import { hashOf, randomToken } from "../../sql/text.js";
import type { CostModel } from "../cost-model.js";
import { findWork, type SeriesWork } from "../find-work.js";
import { Planner } from "../planner.js";
import type { Master } from "../repertoire.js";
import { Coverage, type Payload, payloadOf } from "./payload.js";

export interface JobCounts {
  readonly waiting: number;
  readonly active: number;
}

export const QUEUE_PREFIX = "seriesmill";

/** The queue holds only this window of the work, so Redis stays small however much is asked for. */
const FEWEST_JOBS_AHEAD = 200;
const JOBS_AHEAD_A_THREAD = 8;
/** Jobs planned before the workers start are cut as if for this many threads. */
const FEWEST_THREADS = 4;
const PLANNING_LOCK_MILLISECONDS = 10_000;

/** One database's jobs. They only share out the work: the requested cells in the database say what is left to do. */
export class JobQueue {
  readonly name: string;
  private readonly queue: Queue<Payload>;

  constructor(
    private readonly redis: Redis,
    private readonly database: Database,
    readonly identity: string,
  ) {
    // A copy of a database has the same identity, but not the same name.
    const { location } = database;
    this.name = `${identity}-${hashOf(location.kind === "mysql" ? location.database : location.path).slice(0, 8)}`;
    this.queue = new Queue(this.name, {
      connection: redis,
      prefix: QUEUE_PREFIX,
      skipVersionCheck: true,
      streams: { events: { maxLen: 100 } },
      // A job that fails is dropped as well: its cells are still requested, so they get a new one.
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    });
    // The connection's owner reports its errors.
    this.queue.on("error", () => undefined);
  }

  async counts(): Promise<JobCounts> {
    const { waiting, active } = await this.queue.getJobCounts("waiting", "active");
    return { waiting, active };
  }

  /** Whether the workers could run out of jobs before the next look. */
  async isLow(): Promise<boolean> {
    const { waiting } = await this.counts();
    return waiting < 2 * Math.max(FEWEST_THREADS, await this.liveThreads());
  }

  /**
   * Adds jobs for the requested cells of these masters that no job covers. This is how work is enqueued, fed to the
   * workers and restored after a loss. Gives the number of new jobs, or undefined if another process is at it.
   */
  async topUp(masters: readonly Master[], costs: CostModel): Promise<number | undefined> {
    const lock = this.queue.toKey("planning");
    const token = randomToken();
    if ((await this.redis.set(lock, token, "PX", PLANNING_LOCK_MILLISECONDS, "NX")) === null) return undefined;
    try {
      const payloads = await this.plan(masters, costs);
      await this.queue.addBulk(
        payloads.map((data) => ({ name: "cells", data, opts: { jobId: `j${hashOf(JSON.stringify(data))}` } })),
      );
      return payloads.length;
    } finally {
      if ((await this.redis.get(lock)) === token) await this.redis.del(lock);
    }
  }

  /** Deletes every job and key, for a database that has been reset. */
  obliterate(): Promise<void> {
    return this.queue.obliterate({ force: true });
  }

  close(): Promise<void> {
    return this.queue.close();
  }

  private async plan(masters: readonly Master[], costs: CostModel): Promise<Payload[]> {
    // The jobs are read before the cells: a job that ends in between has written its cells by then.
    const jobs = await this.queue.getJobs(["waiting", "active"]);
    const covered = new Coverage();
    for (const job of jobs) covered.add(job?.data, this.identity);
    const threads = Math.max(FEWEST_THREADS, await this.liveThreads());
    const planner = new Planner(this.uncoveredWork(masters, covered), costs, threads);
    const payloads: Payload[] = [];
    while (jobs.length + payloads.length < Math.max(FEWEST_JOBS_AHEAD, JOBS_AHEAD_A_THREAD * threads)) {
      const job = await planner.next();
      if (job === undefined) break;
      payloads.push(payloadOf(job, this.identity));
    }
    return payloads;
  }

  private async *uncoveredWork(masters: readonly Master[], covered: Coverage): AsyncGenerator<SeriesWork> {
    for await (const work of findWork(this.database, { having: "requested" }, masters, isRequested)) {
      const uncovered = work.masters.filter(({ id }) => !covered.covers(work.id, id));
      if (uncovered.length === work.masters.length) yield work;
      else if (uncovered.length > 0) yield { ...work, masters: uncovered };
    }
  }

  private async liveThreads(): Promise<number> {
    const workers = await readLiveWorkers(this.database);
    return workers.reduce((total, { servesQueue, threads }) => total + (servesQueue ? threads : 0), 0);
  }
}
