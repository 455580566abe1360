import type { Database } from "../database.js";
import type { Reader } from "../driver.js";

/** A process that is computing, or waiting for jobs. */
export interface WorkerReport {
  readonly id: string;
  readonly host: string;
  readonly pid: number;
  readonly threads: number;
  /** False for a `compute` or `run` that works by itself. */
  readonly servesQueue: boolean;
  readonly cells: number;
  readonly cellsPerSecond: number;
  /** The ids of the masters that it cannot compute, as in `3-5,9`. */
  readonly skippedMasters: string;
}

export const HEARTBEAT_SECONDS = 2;
const ALIVE_SECONDS = 15;
const FORGOTTEN_SECONDS = 3600;
const COLUMNS = ["Host", "Pid", "Threads", "ServesQueue", "Cells", "CellsPerSecond", "SkippedMasters"];

/** Times are the database's, so nodes' clocks need not agree. */
export async function reportWorker(database: Database, report: WorkerReport): Promise<void> {
  const { onConflict, incoming, epochSeconds } = database.dialect;
  const { id, host, pid, threads, servesQueue, cells, cellsPerSecond, skippedMasters } = report;
  const columns = [...COLUMNS, "SeenAt"];
  await database.transaction((transaction) =>
    transaction.run(
      `INSERT INTO Workers (worker_id, ${columns.join(", ")}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ${epochSeconds})
       ${onConflict(
         ["worker_id"],
         columns.map((column) => `${column} = ${incoming(column)}`),
       )}`,
      [id, host, pid, threads, Number(servesQueue), cells, cellsPerSecond, skippedMasters],
    ),
  );
}

/** Also forgets the workers that died long ago. */
export async function retireWorker(database: Database, id: string): Promise<void> {
  const sql = `DELETE FROM Workers WHERE worker_id = ? OR SeenAt < ${database.dialect.epochSeconds} - ${FORGOTTEN_SECONDS}`;
  await database.transaction((transaction) => transaction.run(sql, [id]));
}

export async function readLiveWorkers(reader: Reader): Promise<WorkerReport[]> {
  const rows = await reader.tuples<[string, string, number, number, number, number, number, string]>(
    `SELECT worker_id, ${COLUMNS.join(", ")} FROM Workers
     WHERE SeenAt >= ${reader.dialect.epochSeconds} - ${ALIVE_SECONDS} ORDER BY Host, Pid`,
  );
  return rows.map(([id, host, pid, threads, servesQueue, cells, cellsPerSecond, skippedMasters]) => ({
    id,
    host,
    pid,
    threads,
    servesQueue: servesQueue === 1,
    cells,
    cellsPerSecond,
    skippedMasters,
  }));
}
