import { hostname } from "node:os";
import type { Database } from "../sql/database.js";
import { addMasterCosts } from "../sql/queries/master-costs.js";
import { HEARTBEAT_SECONDS, reportWorker, retireWorker } from "../sql/queries/workers.js";
import { randomToken } from "../sql/text.js";
import type { CostModel } from "./cost-model.js";

const RATE_SECONDS = 60;
/** Costs are saved on beats 1, 2, 4 and so on, and then on every this many. */
const BEATS_BETWEEN_COSTS = 32;

export interface Presence {
  readonly identity: string;
  readonly threads: number;
  readonly servesQueue: boolean;
  readonly costs: CostModel;
}

/** Tells the database that this process is alive, how fast it goes and what its masters cost. */
export class Heartbeat {
  cells = 0;
  skippedMasters = "";
  private readonly id = randomToken();
  private readonly history = [{ time: performance.now(), cells: 0 }];
  private readonly timer = setInterval(() => void this.beat(), 1000 * HEARTBEAT_SECONDS);
  private beating: Promise<void> | undefined;
  private beats = 0;

  constructor(
    private readonly database: Database,
    private readonly presence: Presence,
  ) {}

  /** Never fails: no result depends on it, and whatever is wrong will show where cells are written. */
  beat(): Promise<void> {
    this.beating ??= this.report()
      .catch(() => undefined)
      .finally(() => {
        this.beating = undefined;
      });
    return this.beating;
  }

  async end(): Promise<void> {
    clearInterval(this.timer);
    await this.beating;
    await this.saveCosts().catch(() => undefined);
    if (this.beats > 0) await retireWorker(this.database, this.id).catch(() => undefined);
  }

  private async report(): Promise<void> {
    const { id, cells, skippedMasters, history } = this;
    const { threads, servesQueue } = this.presence;
    const time = performance.now();
    // Idle time before the work began would only dilute the rate.
    while (history.length > RATE_SECONDS / HEARTBEAT_SECONDS || history[2]?.cells === history[0].cells) history.shift();
    const cellsPerSecond = (1000 * (cells - history[0].cells)) / Math.max(1, time - history[0].time);
    history.push({ time, cells });
    const beat = ++this.beats;
    await reportWorker(this.database, {
      id,
      host: hostname(),
      pid: process.pid,
      threads,
      servesQueue,
      cells,
      cellsPerSecond,
      skippedMasters,
    });
    if ((beat & (beat - 1)) === 0 || beat % BEATS_BETWEEN_COSTS === 0) await this.saveCosts();
  }

  private async saveCosts(): Promise<void> {
    const costs = this.presence.costs.takeUnsaved();
    if (costs.size > 0) await addMasterCosts(this.database, this.presence.identity, costs);
  }
}
