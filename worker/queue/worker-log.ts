/** A line of a worker's log. */
export interface LogEntry {
  readonly level: "info" | "warn" | "error";
  readonly message: string;
  readonly fields?: Readonly<Record<string, string | number>>;
}

export type Log = (entry: LogEntry) => void;

/** What a worker has done since it started. */
export interface WorkerTotals {
  jobs: number;
  failedJobs: number;
  cells: number;
  /** The cells with quality 1. */
  errors: number;
}

const REPEAT_MILLISECONDS = 30_000;

/** A function that warns, but not of the same thing again and again while a server is away. */
export function warnSparingly(log: Log): (message: string) => void {
  const said = new Map<string, number>();
  return (message) => {
    const now = performance.now();
    for (const [earlier, time] of said) if (now - time > REPEAT_MILLISECONDS) said.delete(earlier);
    if (said.has(message)) return;
    said.set(message, now);
    log({ level: "warn", message });
  };
}
