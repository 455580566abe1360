import type { Reader } from "../driver.js";

export interface MasterFailures {
  readonly masterId: number;
  /** On how many series it failed. */
  readonly series: number;
  /** The first of those series, and the message there. */
  readonly seriesId: number;
  readonly message: string;
}

/** The masters that fail on most series. */
export async function readFailures(reader: Reader, most: number): Promise<MasterFailures[]> {
  const rows = await reader.tuples<[number, number, number, string]>(
    `SELECT worst.mop_id, worst.Failures, worst.FirstId, Message
     FROM (SELECT mop_id, COUNT(*) AS Failures, MIN(ts_id) AS FirstId FROM MasterErrors
           GROUP BY mop_id ORDER BY Failures DESC, mop_id LIMIT ${Math.floor(most)}) AS worst
     JOIN MasterErrors ON MasterErrors.ts_id = worst.FirstId AND MasterErrors.mop_id = worst.mop_id
     ORDER BY worst.Failures DESC, worst.mop_id`,
  );
  return rows.map(([masterId, series, seriesId, message]) => ({ masterId, series, seriesId, message }));
}
