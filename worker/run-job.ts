import { setImmediate as nextTurn } from "node:timers/promises";
import type { CellFilter } from "../sql/cell-states.js";
import type { Database } from "../sql/database.js";
import { withCellLock } from "../sql/locks.js";
import { checkSchemaVersion } from "../sql/migrate.js";
import { readCatalogue } from "../sql/queries/read-catalogue.js";
import { readSeriesData } from "../sql/queries/read-series.js";
import { type MasterCells, type SeriesResults, type WriteCounts, writeResults } from "../sql/queries/write-results.js";
import type { CostModel } from "./cost-model.js";
import type { SeriesWork } from "./find-work.js";
import { type Job, millisecondsOf } from "./planner.js";
import type { Pool } from "./pool/pool.js";
import type { Step } from "./pool/steps.js";
import type { Master } from "./repertoire.js";

export interface JobContext {
  readonly database: Database;
  /** The identity of the database when the job was planned. */
  readonly identity: string;
  readonly pool: Pool;
  readonly costs: CostModel;
  /** The cells to fill. A master is computed whole, and this decides under the lock which of its cells land. */
  readonly wanted: CellFilter;
}

export interface JobOutcome {
  readonly written: number;
  readonly errors: number;
  /** What is still to do, because the job ran far over its estimate or the pool was stopped. */
  readonly left: Job;
}

export class DatabaseResetError extends Error {
  constructor(label: string) {
    super(`The database ${label} was reset while its cells were being computed.`);
  }
}

/** A job may take this many times its estimate before the rest of it is planned again, with what has been measured. */
const OVERRUN = 3;
const SHORTEST_ALLOWANCE_MILLISECONDS = 1500;

/** The one compute path: reads a job's series, runs its masters, and writes their cells in one transaction. */
export async function runJob(job: Job, context: JobContext): Promise<JobOutcome> {
  const { database, pool, costs } = context;
  const texts = await readSeriesData(
    database,
    job.map(({ id }) => id),
  );
  const present = job.filter(({ id }) => texts.has(id));
  const stepsOf = present.map(({ id, masters }) =>
    masters.map((master): Step => ({ seriesId: id, data: texts.get(id) as string, master })),
  );
  const estimate = present.reduce((total, work) => total + millisecondsOf(work, costs), 0);
  await pool.run(stepsOf.flat(), Math.max(SHORTEST_ALLOWANCE_MILLISECONDS, OVERRUN * estimate));
  // The thread gets its next job before this one is written.
  await nextTurn();

  const results: SeriesResults[] = [];
  const left: SeriesWork[] = [];
  present.forEach((work, i) => {
    const finished: MasterCells[] = [];
    const unfinished: Master[] = [];
    for (const { master, result } of stepsOf[i]) {
      if (result === undefined) unfinished.push(master);
      else {
        finished.push(result);
        costs.record(master, work.length, result.seconds ?? 0);
      }
    }
    if (finished.length > 0) results.push({ seriesId: work.id, masters: finished });
    if (unfinished.length > 0) left.push({ ...work, masters: unfinished });
  });
  const { written, errors } = results.length === 0 ? { written: 0, errors: 0 } : await save(results, context);
  return { written, errors, left };
}

function save(results: readonly SeriesResults[], { database, identity, wanted }: JobContext): Promise<WriteCounts> {
  return withCellLock(database, async (transaction, header) => {
    checkSchemaVersion(header.schemaVersion, database.location.label);
    if (header.identity !== identity) throw new DatabaseResetError(database.location.label);
    return writeResults(transaction, await readCatalogue(transaction, header), results, { fills: wanted });
  });
}
