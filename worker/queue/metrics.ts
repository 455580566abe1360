import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { Counter, collectDefaultMetrics, Gauge, Registry } from "prom-client";
import { InputError, messageOf } from "../../core/errors.js";
import type { QueueServer } from "./serve.js";
import type { WorkerTotals } from "./worker-log.js";

const COUNTERS: readonly (readonly [name: string, total: keyof WorkerTotals, help: string])[] = [
  ["seriesmill_cells_total", "cells", "Cells written"],
  ["seriesmill_error_cells_total", "errors", "Cells written with quality 1"],
  ["seriesmill_jobs_total", "jobs", "Jobs finished"],
  ["seriesmill_failed_jobs_total", "failedJobs", "Jobs that failed for a reason outside any master"],
];

/** Serves `/metrics` for Prometheus, and `/healthz`, which answers 503 while a server is out of reach. */
export async function serveMetrics(worker: QueueServer, host: string, port: number): Promise<Server> {
  const registry = registryOf(worker);
  const server = createServer(async (request, response) => {
    const path = request.url?.split("?", 1)[0];
    if (path === "/metrics")
      response.writeHead(200, { "content-type": registry.contentType }).end(await registry.metrics());
    else if (path === "/healthz")
      response.writeHead(worker.healthy ? 200 : 503).end(worker.healthy ? "ok\n" : "unavailable\n");
    else response.writeHead(404).end("not found\n");
  });
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    throw new InputError(
      `Cannot serve metrics (${messageOf(error)}). Choose another --metrics-port or --metrics-host.`,
    );
  }
  return server;
}

function registryOf(worker: QueueServer): Registry {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  for (const [name, total, help] of COUNTERS) {
    new Counter({
      name,
      help,
      registers,
      collect() {
        this.reset();
        this.inc(worker.totals[total]);
      },
    });
  }
  const gauges = [
    ["seriesmill_active_jobs", "Jobs in hand", () => worker.activeJobs],
    ["seriesmill_healthy", "1 while the database and the queue answer", () => Number(worker.healthy)],
  ] as const;
  for (const [name, help, read] of gauges) {
    new Gauge({
      name,
      help,
      registers,
      collect() {
        this.set(read());
      },
    });
  }
  return registry;
}
