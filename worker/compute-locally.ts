import { cellsOfKind } from "../sql/cell-states.js";
import { readMasterCosts } from "../sql/queries/master-costs.js";
import type { Computation, ComputeResult } from "./computation.js";
import { CostModel } from "./cost-model.js";
import { countWanted, findWork } from "./find-work.js";
import { Heartbeat } from "./heartbeat.js";
import { type Job, Planner } from "./planner.js";
import type { Pool } from "./pool/pool.js";
import { explainSkipped, repertoireOf } from "./repertoire.js";
import { runJob } from "./run-job.js";

/** Computes cells on this machine's threads. If the signal aborts, it saves what is finished and then throws. */
export async function computeLocally(computation: Computation, pool: Pool): Promise<ComputeResult> {
  const { database, catalogue, seriesIds, features, cells, signal, onNotice, onProgress } = computation;
  const masterIds = new Set(features.map(({ masterId }) => masterId));
  const { runnable, skipped } = await repertoireOf(
    catalogue,
    computation.plugins,
    catalogue.masters.filter(({ id }) => masterIds.has(id)),
  );
  for (const line of explainSkipped(skipped)) onNotice?.(line);

  const scope = { seriesIds, having: cells };
  const wanted = cellsOfKind(cells, features);
  const { all, ofMasters: total } = await countWanted(database, scope, runnable, wanted);
  if (total === 0) return { computed: 0, enqueued: 0, skipped: all };

  const { identity } = catalogue;
  const costs = new CostModel(await readMasterCosts(database));
  const planner = new Planner(findWork(database, scope, runnable, wanted), costs, pool.threads);
  const heartbeat = new Heartbeat(database, { identity, threads: pool.threads, servesQueue: false, costs });
  let errors = 0;
  try {
    onProgress?.({ done: 0, total });
    await runAll(planner, pool, signal, async (job) => {
      const outcome = await runJob(job, { database, identity, pool, costs, wanted });
      planner.putBack(outcome.left);
      heartbeat.cells += outcome.written;
      errors += outcome.errors;
      onProgress?.({ done: heartbeat.cells, total });
    });
  } finally {
    await heartbeat.end();
  }
  if (errors > 0)
    onNotice?.(
      `${errors} cell(s) are errors. "seriesmill status" says why, and "seriesmill compute --cells error" tries them again.`,
    );
  return { computed: heartbeat.cells, enqueued: 0, skipped: all - total };
}

/** Keeps two jobs a thread under way, so that one is read or written while the other is computed. */
async function runAll(
  planner: Planner,
  pool: Pool,
  signal: AbortSignal | undefined,
  run: (job: Job) => Promise<void>,
): Promise<void> {
  const running = new Set<Promise<void>>();
  const failures: unknown[] = [];
  const interrupt = (): void => pool.interrupt();
  const fail = (error: unknown): undefined => {
    failures.push(error);
    interrupt();
  };
  signal?.addEventListener("abort", interrupt);
  while (failures.length === 0 && !signal?.aborted) {
    const before = running.size;
    const job = before < 2 * pool.threads ? await planner.next().catch(fail) : undefined;
    if (job !== undefined) {
      const started: Promise<void> = run(job)
        .catch(fail)
        .finally(() => running.delete(started));
      running.add(started);
    } else if (before === 0) break;
    else if (running.size === before) await Promise.race(running);
  }
  await Promise.all(running);
  signal?.removeEventListener("abort", interrupt);
  if (failures.length > 0) throw failures[0];
  signal?.throwIfAborted();
}
