import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../core/errors.js";
import type { Dialect, Driver, Parameter, Reader, Transaction } from "./driver.js";
import type { Location } from "./location.js";

export interface Patience {
  /** Wait for an unreachable server for as long as it takes, as a worker does. */
  readonly patient?: boolean;
  /** Ends any waiting. */
  readonly signal?: AbortSignal;
  /** Told when a wait begins. */
  readonly onNotice?: (message: string) => void;
}

export interface TransactionOptions {
  /** Says whether the work can still be run again from its start. By default it can. */
  readonly repeatable?: () => boolean;
}

/** How long a command waits for a server that it has reached before. */
const RECONNECT_MILLISECONDS = 60_000;
const QUIET_MILLISECONDS = 3000;
const LONGEST_PAUSE = { contention: 250, connection: 2000 };

/** An open store. Deadlocks, held locks and lost connections are retried with back-off. */
export class Database implements Reader {
  readonly dialect: Dialect;
  private reached = false;
  private lastNotice = -Infinity;

  constructor(
    readonly driver: Driver,
    readonly location: Location,
    private readonly patience: Patience,
  ) {
    this.dialect = driver.dialect;
  }

  all<Row>(sql: string, parameters?: readonly Parameter[]): Promise<Row[]> {
    return this.retrying(() => this.driver.all<Row>(sql, parameters));
  }

  tuples<Row extends unknown[]>(sql: string, parameters?: readonly Parameter[]): Promise<Row[]> {
    return this.retrying(() => this.driver.tuples<Row>(sql, parameters));
  }

  /** `work` may run more than once. To change cells, series or features, use the locks of `locks.ts` instead. */
  transaction<Result>(
    work: (transaction: Transaction) => Promise<Result>,
    options?: TransactionOptions,
  ): Promise<Result> {
    return this.retrying(() => this.driver.transaction(work), options);
  }

  close(): Promise<void> {
    return this.driver.close();
  }

  async retrying<Result>(attempt: () => Promise<Result>, options: TransactionOptions = {}): Promise<Result> {
    const { patient, signal } = this.patience;
    let firstFailure: number | undefined;
    for (let failures = 0; ; failures++) {
      try {
        const result = await attempt();
        this.reached = true;
        return result;
      } catch (error) {
        const fault = this.driver.faultOf(error);
        if (fault === undefined) throw error;
        firstFailure ??= performance.now();
        const waited = performance.now() - firstFailure;
        const reason = messageOf(error) || "no answer";
        const givesUp = fault === "connection" && !patient && (!this.reached || waited > RECONNECT_MILLISECONDS);
        if (givesUp || signal?.aborted || options.repeatable?.() === false) {
          const problem = fault === "connection" ? "Cannot reach" : "Cannot lock";
          const remedy = "Check the server and --db, then run the command again.";
          throw new Error(`${problem} the database ${this.location.label} (${reason}). ${remedy}`, { cause: error });
        }
        if (fault === "connection" || waited > QUIET_MILLISECONDS) this.sayWaiting(reason);
        await sleep(Math.min(10 * 2 ** failures, LONGEST_PAUSE[fault]) * (0.5 + Math.random() / 2));
      }
    }
  }

  private sayWaiting(reason: string): void {
    if (performance.now() - this.lastNotice < 30_000) return;
    this.lastNotice = performance.now();
    this.patience.onNotice?.(`Waiting for the database ${this.location.label} (${reason}).`);
  }
}
