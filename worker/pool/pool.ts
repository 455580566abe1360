import { resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Piscina } from "piscina";
import { messageOf } from "../../core/errors.js";
import { errorCode } from "../../sql/driver.js";
import { Slots } from "./slots.js";
import { collectResults, failStep, type Step, taskOf } from "./steps.js";
import { Control, type Task, type TaskErrors } from "./task.js";
import { type Limits, Watchdog } from "./watchdog.js";

export interface PoolSettings extends Limits {
  readonly threads: number;
  /** Paths of modules with the user's own operations. */
  readonly plugins: readonly string[];
}

/** A thread ended, or was ended, during a step; or before its first, if `step` is undefined. */
interface Crash {
  readonly step: Step | undefined;
  readonly cause: "time" | "memory" | "exit";
  readonly message: string;
  readonly seconds: number;
}

const MOST_FAILED_STARTS = 3;
/**
 * A thread's heap is small beside its typed arrays, so V8 would collect it in full about once a series. Each time it
 * drops the compiled code of the closures, and compiling them again costs a fifth of the CPU time.
 */
const INITIAL_HEAP_MEGABYTES = 128;

/** Runs masters on threads. One that hangs, runs out of memory or ends its thread costs only its own cells. */
export class Pool {
  readonly threads: number;
  private readonly piscina: Piscina;
  private readonly slots: Slots;
  private readonly plugins: readonly string[];
  private readonly running = new Map<Task, AbortController>();
  private warming: Promise<unknown> | undefined;
  private stopping = false;
  private interrupted = false;

  constructor(private readonly settings: PoolSettings) {
    this.threads = settings.threads;
    this.slots = new Slots(settings.threads);
    this.plugins = settings.plugins.map((path) => resolve(path));
    setFlagsFromString(`--initial-old-space-size=${INITIAL_HEAP_MEGABYTES}`);
    this.piscina = new Piscina({
      filename: new URL("./thread-entry.cjs", import.meta.url).href,
      name: "runTask",
      minThreads: 0,
      maxThreads: settings.threads,
      idleTimeout: Infinity,
      atomics: "disabled",
      recordTiming: false,
      execArgv: [],
      // A backstop above the watchdog's limit: V8 may end the whole process when a heap is truly full.
      resourceLimits: { maxOldGenerationSizeMb: 2 * settings.memoryLimit + 1024 },
    });
    // A thread that dies while idle loses nothing, and the next task starts another.
    this.piscina.on("error", () => undefined);
  }

  /** Starts a thread loading a set's code while the caller does other things. */
  warmUp(set: string): void {
    this.warming = this.piscina.run(set, { name: "warmUp" }).catch(() => undefined);
  }

  /** Calls a module's default export on a thread, without limits or a second try. It is for use before any `run`. */
  lend<Result>(entry: URL, argument: unknown): Promise<Result> {
    return this.piscina.run(argument, { filename: entry.href, name: "default" });
  }

  /** Fills in the steps' results. Some are left without one if `milliseconds` pass or the pool is stopped. */
  async run(steps: readonly Step[], milliseconds: number): Promise<void> {
    let failedStarts = 0;
    for (let left = steps; left.length > 0; left = left.filter(({ result }) => result === undefined)) {
      const crash = await this.attempt(left, milliseconds, 1);
      if (crash === undefined) return;
      if (crash.step !== undefined) await this.judge(crash.step, crash);
      else if (++failedStarts === MOST_FAILED_STARTS) throw new Error(`A thread cannot start: ${crash.message}.`);
    }
  }

  /** Lets each thread finish its current master, and starts no other. */
  stop(): void {
    this.stopping = true;
    for (const task of this.running.keys()) Atomics.store(task.control, Control.stop, 1);
  }

  /** Ends the threads' current masters too. Finished ones keep their results. */
  interrupt(): void {
    this.stop();
    this.interrupted = true;
    for (const controller of this.running.values()) controller.abort();
  }

  close(): Promise<void> {
    this.interrupt();
    return this.piscina.destroy();
  }

  /** Memory or a dead thread may be the doing of other masters, so a step is blamed only if it does so again by itself. */
  private async judge(step: Step, first: Crash): Promise<void> {
    const crash =
      first.cause === "time"
        ? first
        : await this.attempt([step], Infinity, first.cause === "memory" ? this.threads : 1);
    if (crash?.step !== undefined) failStep(step, crash.message, crash.seconds);
  }

  private attempt(steps: readonly Step[], milliseconds: number, slots: number): Promise<Crash | undefined> {
    const task = taskOf(steps, this.plugins, milliseconds);
    return this.slots.hold(slots, async () => {
      // The first job waits for the warming thread. It holds its slot meanwhile, so that jobs keep their order.
      const { warming } = this;
      this.warming = undefined;
      await warming;
      if (this.stopping) return undefined;
      const controller = new AbortController();
      const watchdog = new Watchdog(
        task,
        this.settings,
        () => this.running.size - 1,
        () => controller.abort(),
      );
      this.running.set(task, controller);
      try {
        const errors: TaskErrors = await this.piscina.run(task, { signal: controller.signal });
        collectResults(steps, task, Atomics.load(task.control, Control.done), errors);
        return undefined;
      } catch (error) {
        const done = watchdog.breach?.step ?? Atomics.load(task.control, Control.done);
        collectResults(steps, task, done, undefined);
        if (this.interrupted) return undefined;
        const step = Atomics.load(task.control, Control.started) === 1 ? steps[done] : undefined;
        const cause = watchdog.breach?.limit ?? (errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY" ? "memory" : "exit");
        return { step, cause, message: this.describe(cause, error), seconds: watchdog.seconds };
      } finally {
        watchdog.end();
        this.running.delete(task);
      }
    });
  }

  private describe(cause: Crash["cause"], error: unknown): string {
    if (cause === "time") return `over the time limit of ${this.settings.timeLimit} s (--time-limit)`;
    if (cause === "memory") return `over the memory limit of ${this.settings.memoryLimit} MB (--memory-limit)`;
    return `its thread ended (${messageOf(error)})`;
  }
}
