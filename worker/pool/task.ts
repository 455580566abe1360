/** What passes between the pool and a thread. Results go into shared memory, so they outlive a thread that is ended. */

export interface TaskCall {
  readonly code: string;
  readonly version: number;
  readonly group: string;
  readonly fields: readonly (string | null)[];
}

/** The places in a task's `control`. */
export const Control = {
  /** How many steps are finished. */
  done: 0,
  /** 1 once the thread has loaded its code, so that step `done` is running. */
  started: 1,
  /** Set by the pool: end after the current step. */
  stop: 2,
} as const;

/** A list of steps, each one master on one series. */
export interface Task {
  readonly plugins: readonly string[];
  readonly calls: readonly TaskCall[];
  /** The Data text of each series. Threads parse it, which keeps that work off the main thread. */
  readonly data: readonly string[];
  readonly seriesOfStep: Int32Array;
  readonly callOfStep: Int32Array;
  /** After this long, the thread ends at the next boundary between groups. */
  readonly milliseconds: number;
  readonly control: Int32Array;
  /** The cells of all steps, end to end. */
  readonly outputs: Float64Array;
  readonly quality: Int8Array;
  readonly secondsOfStep: Float64Array;
}

/** The message of each step that failed. */
export type TaskErrors = Map<number, string>;
