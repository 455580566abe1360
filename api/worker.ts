import type { AddressInfo } from "node:net";
import { z } from "zod";
import { InputError } from "../core/errors.js";
import { parseLocation } from "../sql/location.js";
import type { LogEntry, WorkerTotals } from "../worker/queue/worker-log.js";
import type { DatabaseOptions } from "./session.js";
import { checkSettings, poolSettings, seconds, type ThreadOptions, wholeNumber } from "./settings.js";

export interface WorkerOptions extends Omit<DatabaseOptions, "onNotice">, ThreadOptions {
  /** A `redis://` URL. */
  readonly queue?: string;
  /** Return once no requested cell is left that this worker could compute. */
  readonly untilIdle?: boolean;
  /** Seconds after which to stop, as the signal does. */
  readonly maxTime?: number;
  /** Seconds from a stop until the worker has saved its cells and ended; 20 by default. */
  readonly grace?: number;
  /** Seconds of silence after which other workers take this one's jobs; 30 by default. */
  readonly lockTime?: number;
  /** Serve `/metrics` and `/healthz` on this port; 0 picks a free one. */
  readonly metricsPort?: number;
  /** The address for those; 127.0.0.1 by default. */
  readonly metricsHost?: string;
  readonly onLog?: (entry: LogEntry) => void;
}

const schema = z.object({
  untilIdle: z.boolean().default(false),
  maxTime: seconds.optional(),
  grace: seconds.default(20),
  lockTime: wholeNumber(1, 3600, " seconds").default(30),
  metricsPort: wholeNumber(0, 65_535).optional(),
  metricsHost: z.string().min(1, "needs an address").default("127.0.0.1"),
});

/** Serves a database's queue until the signal aborts, `maxTime` passes or, with `untilIdle`, the work is done. */
export async function runWorker(options: WorkerOptions): Promise<WorkerTotals> {
  const { signal, onLog: log = () => undefined } = options;
  const { maxTime, metricsPort, metricsHost, ...settings } = {
    ...checkSettings(schema, options),
    ...poolSettings(options),
  };
  if (options.queue === undefined) {
    throw new InputError(
      'A worker needs a queue: give --queue or SERIESMILL_QUEUE. Without one, use "seriesmill compute".',
    );
  }
  const queue = (await import("../worker/queue/redis.js")).parseQueueUrl(options.queue);
  const { QueueServer } = await import("../worker/queue/serve.js");
  const worker = new QueueServer({ ...settings, location: parseLocation(options.db), queue, log });
  const metrics =
    metricsPort === undefined
      ? undefined
      : await (await import("../worker/queue/metrics.js")).serveMetrics(worker, metricsHost, metricsPort);
  if (metrics)
    log({
      level: "info",
      message: "Serving metrics",
      fields: { host: metricsHost, port: (metrics.address() as AddressInfo).port },
    });

  const stop = (): void => worker.stop("it was asked to");
  const timer = maxTime === undefined ? undefined : setTimeout(() => worker.stop("its time is up"), 1000 * maxTime);
  if (signal?.aborted) stop();
  signal?.addEventListener("abort", stop);
  try {
    return await worker.run();
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
    metrics?.close().closeAllConnections();
  }
}
