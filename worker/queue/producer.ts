import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import { messageOf } from "../../core/errors.js";
import type { Operation } from "../../core/operation.js";
import { type CellFilter, type CellKind, cellsOfKind } from "../../sql/cell-states.js";
import type { Database } from "../../sql/database.js";
import { readMasterCosts } from "../../sql/queries/master-costs.js";
import { IMPORTED_VERSION, readCatalogue, type StoredFeature } from "../../sql/queries/read-catalogue.js";
import { readHeader } from "../../sql/queries/read-header.js";
import { requestCells } from "../../sql/queries/request-cells.js";
import { readLiveWorkers } from "../../sql/queries/workers.js";
import { CostModel } from "../cost-model.js";
import { explainSkipped, repertoireOf } from "../repertoire.js";
import { type JobCounts, JobQueue } from "./job-queue.js";
import { connectOnce, evictionWarning, parseQueueUrl, type QueueAddress } from "./redis.js";

export interface ProducerOptions {
  readonly plugins?: readonly Operation[];
  readonly onNotice?: (message: string) => void;
}

export const NO_WORKER = 'No worker is alive. Start one with "seriesmill worker", with the same --db and --queue.';

/** A command's way onto the queue. */
export class Producer {
  private constructor(
    private readonly redis: Redis,
    readonly address: QueueAddress,
    private readonly database: Database,
    private readonly options: ProducerOptions,
  ) {}

  /** Fails at once if Redis cannot be reached, so that a command can stop before it changes anything. */
  static async connect(url: string, database: Database, options: ProducerOptions = {}): Promise<Producer> {
    const address = parseQueueUrl(url);
    return new Producer(await connectOnce(address), address, database, options);
  }

  /** Asks the workers for the NULL cells, or the errors, of some series (rising ids) and features. Gives their number. */
  async enqueue(
    seriesIds: readonly number[],
    features?: readonly StoredFeature[],
    cells: CellKind = "null",
  ): Promise<number> {
    const catalogue = await readCatalogue(this.database);
    const ours = (features ?? catalogue.features).filter(
      ({ masterId }) => catalogue.masterById.get(masterId)?.version !== IMPORTED_VERSION,
    );
    const wanted: CellFilter = cellsOfKind(cells, ours);
    const count = await requestCells(this.database, seriesIds, wanted);
    if (count > 0) await this.announce();
    return count;
  }

  /** Makes jobs for the cells that have been requested. If that fails, the workers make them. */
  async announce(): Promise<void> {
    const { database, options } = this;
    const { runnable, skipped } = await repertoireOf(await readCatalogue(database), options.plugins ?? []);
    const imported = skipped.filter(({ reason }) => reason === "imported");
    for (const line of explainSkipped(imported)) options.onNotice?.(line);
    // The workers may have code that this process lacks.
    const masters = [...runnable, ...skipped.filter(({ reason }) => reason !== "imported").map(({ master }) => master)];
    const costs = new CostModel(await readMasterCosts(database));
    try {
      const warning = await evictionWarning(this.redis, this.address);
      if (warning !== undefined) options.onNotice?.(warning);
      await this.withQueue(async (queue) => {
        for (let tries = 0; tries < 20 && (await queue.topUp(masters, costs)) === undefined; tries++) await sleep(100);
      });
    } catch (error) {
      options.onNotice?.(
        `Could not add jobs to ${this.address.label} (${messageOf(error)}). The request is saved, and workers will find it.`,
      );
    }
    if (!(await readLiveWorkers(database)).some(({ servesQueue }) => servesQueue)) options.onNotice?.(NO_WORKER);
  }

  counts(): Promise<JobCounts> {
    return this.withQueue((queue) => queue.counts());
  }

  /** Deletes the jobs of an identity that the database had before a reset. */
  dropJobs(identity: string): Promise<void> {
    return this.withQueue((queue) => queue.obliterate(), identity);
  }

  close(): void {
    this.redis.disconnect();
  }

  private async withQueue<Result>(work: (queue: JobQueue) => Promise<Result>, identity?: string): Promise<Result> {
    const queue = new JobQueue(this.redis, this.database, identity ?? (await readHeader(this.database)).identity);
    try {
      return await work(queue);
    } finally {
      await queue.close();
    }
  }
}
