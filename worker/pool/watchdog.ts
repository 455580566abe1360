import { Control, type Task } from "./task.js";

export interface Limits {
  /** Seconds for one master on one series. */
  readonly timeLimit: number;
  /** Megabytes by which one master may grow the process. */
  readonly memoryLimit: number;
}

export interface Breach {
  readonly limit: "time" | "memory";
  readonly step: number;
}

const TICK_MILLISECONDS = 50;
/** A longer gap between ticks means that the process was suspended, which is no master's fault. */
const LONGEST_TICK_MILLISECONDS = 500;
/** Memory is known only for the whole process, so each other busy thread is allowed this much growth. */
const MEGABYTES_A_NEIGHBOUR = 64;

/** Watches one running task from the main thread, until `end`. */
export class Watchdog {
  /** How long the current step has run. */
  seconds = 0;
  breach: Breach | undefined;
  private readonly timer: NodeJS.Timeout;
  private step = -1;
  private leastMegabytes = Infinity;
  private lastTick = performance.now();

  constructor(
    private readonly task: Task,
    private readonly limits: Limits,
    private readonly neighbours: () => number,
    private readonly onBreach: () => void,
  ) {
    this.timer = setInterval(() => this.tick(), TICK_MILLISECONDS);
  }

  end(): void {
    clearInterval(this.timer);
  }

  private tick(): void {
    const { control, callOfStep } = this.task;
    const elapsed = Math.min(performance.now() - this.lastTick, LONGEST_TICK_MILLISECONDS);
    this.lastTick = performance.now();
    const step = Atomics.load(control, Control.done);
    if (Atomics.load(control, Control.started) === 0 || step === callOfStep.length) return;

    // Typed arrays lie outside the heap that V8 can limit, so the resident size is the only true measure.
    const megabytes = process.memoryUsage.rss() / 2 ** 20;
    const isSameStep = step === this.step;
    this.step = step;
    this.seconds = isSameStep ? this.seconds + elapsed / 1000 : 0;
    this.leastMegabytes = isSameStep ? Math.min(this.leastMegabytes, megabytes) : megabytes;
    const allowed = this.limits.memoryLimit + MEGABYTES_A_NEIGHBOUR * this.neighbours();
    if (this.seconds > this.limits.timeLimit) this.breach = { limit: "time", step };
    else if (megabytes - this.leastMegabytes > allowed) this.breach = { limit: "memory", step };
    else return;
    this.end();
    this.onBreach();
  }
}
