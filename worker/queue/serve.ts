import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import { InputError, messageOf } from "../../core/errors.js";
import type { Database } from "../../sql/database.js";
import { type Location, NoDatabaseError } from "../../sql/location.js";
import { checkSchemaVersion } from "../../sql/migrate.js";
import { openDatabase } from "../../sql/open.js";
import { readMasterCosts } from "../../sql/queries/master-costs.js";
import { readHeader } from "../../sql/queries/read-header.js";
import { CostModel } from "../cost-model.js";
import { libraryForCalls, loadPlugins } from "../plugins.js";
import { Pool, type PoolSettings } from "../pool/pool.js";
import { Consumer, type ConsumerContext } from "./consumer.js";
import { connectPatiently, evictionWarning, type QueueAddress, settingsError } from "./redis.js";
import { type Log, type WorkerTotals, warnSparingly } from "./worker-log.js";

export interface ServeSettings extends PoolSettings {
  readonly location: Location;
  readonly queue: QueueAddress;
  readonly untilIdle: boolean;
  /** Seconds from a request to stop until the worker has ended. */
  readonly grace: number;
  /** Seconds of silence after which other workers take this one's jobs. */
  readonly lockTime: number;
  readonly log: Log;
}

const POLL_MILLISECONDS = 1000;
const HEALTHY_MILLISECONDS = 15_000;
const REDIS_FAREWELL_MILLISECONDS = 2000;

/** A worker's life: it waits for its servers, keeps the queue stocked, follows resets and ends within its grace. */
export class QueueServer {
  readonly totals: WorkerTotals = { jobs: 0, failedJobs: 0, cells: 0, errors: 0 };
  private readonly stopping = new AbortController();
  private readonly givingUp = new AbortController();
  private readonly warn: (message: string) => void;
  private readonly pool: Pool;
  private wake = new AbortController();
  private database: Database | undefined;
  private redis: Redis | undefined;
  private consumer: Consumer | undefined;
  private failure: unknown;
  private lastRound = -Infinity;

  constructor(private readonly settings: ServeSettings) {
    this.warn = warnSparingly(settings.log);
    this.pool = new Pool(settings);
  }

  /** Whether both servers have answered lately. */
  get healthy(): boolean {
    return (
      this.redis?.status === "ready" &&
      performance.now() - this.lastRound < HEALTHY_MILLISECONDS &&
      !this.stopping.signal.aborted
    );
  }

  get activeJobs(): number {
    return this.consumer?.inHand.size ?? 0;
  }

  async run(): Promise<WorkerTotals> {
    // The rounds may be stuck waiting for a server, so they are not awaited.
    this.serve().catch((error) => this.fail(error));
    if (!this.stopping.signal.aborted) await once(this.stopping.signal, "abort");
    await this.shutDown();
    if (this.failure !== undefined) throw this.failure;
    this.settings.log({ level: "info", message: "Stopped", fields: { ...this.totals } });
    return this.totals;
  }

  stop(reason: string): void {
    if (!this.stopping.signal.aborted) this.settings.log({ level: "info", message: `Stopping: ${reason}` });
    this.stopping.abort();
    this.wake.abort();
  }

  private fail(error: unknown): void {
    if (this.stopping.signal.aborted) return;
    this.failure = error;
    this.stop("it cannot go on");
  }

  private async serve(): Promise<void> {
    const { location, queue, threads, untilIdle, log } = this.settings;
    const context = await this.connect();
    log({ level: "info", message: "Serving", fields: { db: location.label, queue: queue.label, threads } });
    while (!this.stopping.signal.aborted) {
      const start = performance.now();
      this.wake = new AbortController();
      try {
        const consumer = await this.currentConsumer(context);
        const hasWork = await consumer.restock();
        this.lastRound = performance.now();
        if (untilIdle && !hasWork && consumer.inHand.size === 0) return this.stop("no work is left");
      } catch (error) {
        if (error instanceof InputError || this.stopping.signal.aborted) throw error;
        this.warn(`Could not look for work: ${messageOf(error)}`);
      }
      // A look that takes long is made less often, so that idle workers never crowd the database.
      const pause = Math.min(10_000, Math.max(POLL_MILLISECONDS, 10 * (performance.now() - start)));
      await sleep(pause, undefined, { signal: this.wake.signal }).catch(() => undefined);
    }
  }

  private async connect(): Promise<ConsumerContext> {
    const { queue, lockTime, log } = this.settings;
    const plugins = await loadPlugins(this.settings.plugins);
    await libraryForCalls([], plugins);
    const database = await this.openWhenMade();
    const onRedisError = (error: Error): void => {
      const wrongSettings = settingsError(error, queue);
      if (wrongSettings !== undefined) this.fail(wrongSettings);
      else if (!this.stopping.signal.aborted) this.warn(`The queue ${queue.label}: ${error.message || "no answer"}`);
    };
    const redis = connectPatiently(queue).on("error", onRedisError);
    this.redis = redis;
    if (redis.status !== "ready") await new Promise((resolve) => redis.once("ready", resolve));
    const warning = await evictionWarning(redis, queue).catch(() => undefined);
    if (warning !== undefined) this.warn(warning);
    const { pool, totals } = this;
    const onRest = (): void => this.wake.abort();
    return {
      database,
      redis,
      pool,
      plugins,
      lockSeconds: lockTime,
      totals,
      log,
      onRedisError,
      onRest,
      onFatal: (error) => this.fail(error),
    };
  }

  private async openWhenMade(): Promise<Database> {
    const { location, untilIdle } = this.settings;
    for (;;) {
      try {
        this.database = await openDatabase(location, {
          patient: true,
          signal: this.givingUp.signal,
          onNotice: this.warn,
        });
        if (this.stopping.signal.aborted) await this.database.close();
        this.stopping.signal.throwIfAborted();
        return this.database;
      } catch (error) {
        if (!(error instanceof NoDatabaseError) || untilIdle || location.kind === "embedded") throw error;
        this.warn(`Waiting. ${error.message}`);
        await sleep(POLL_MILLISECONDS, undefined, { signal: this.stopping.signal });
      }
    }
  }

  private async currentConsumer(context: ConsumerContext): Promise<Consumer> {
    const { database } = context;
    const { identity, schemaVersion } = await readHeader(database);
    checkSchemaVersion(schemaVersion, database.location.label);
    const old = this.consumer;
    if (old?.identity === identity) return old;
    if (old !== undefined) {
      this.settings.log({ level: "info", message: "The database was reset, so its old jobs are dropped" });
      await old.finish();
      await old.close(true);
    }
    const costs = new CostModel(await readMasterCosts(database));
    this.stopping.signal.throwIfAborted();
    this.consumer = new Consumer(context, identity, costs);
    return this.consumer;
  }

  /** The current masters get half the grace to end; the other half is for saving. */
  private async shutDown(): Promise<void> {
    const { pool, consumer } = this;
    const deadline = performance.now() + 1000 * this.settings.grace;
    pool.stop();
    if (consumer !== undefined) {
      const saved = consumer.finish();
      await within(saved, 500 * this.settings.grace);
      pool.interrupt();
      await within(saved, deadline - performance.now());
      await within(consumer.close(), Math.min(REDIS_FAREWELL_MILLISECONDS, deadline - performance.now()));
    }
    this.givingUp.abort();
    this.redis?.disconnect();
    await within(Promise.all([pool.close(), this.database?.close()]), REDIS_FAREWELL_MILLISECONDS);
  }
}

/** Waits for a promise to settle, but no longer than a time. */
async function within(promise: Promise<unknown>, milliseconds: number): Promise<void> {
  const settled = new AbortController();
  await Promise.race([promise, sleep(Math.max(0, milliseconds), undefined, { signal: settled.signal })]).catch(
    () => undefined,
  );
  settled.abort();
}
