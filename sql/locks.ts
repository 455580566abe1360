/**
 * Every change of series, features or cells runs under one of three locks. All take their locks in one order:
 * the Seriesmill row, the counter of ts_id, rows of SeriesProgress by rising ts_id, then anything else.
 */
import type { Database, TransactionOptions } from "./database.js";
import type { Transaction } from "./driver.js";
import { CHANGING, type Header, readHeader } from "./queries/read-header.js";
import { randomToken } from "./text.js";

export type LockedWork<Result> = (transaction: Transaction, header: Header) => Promise<Result>;

/** For changing cells. Many may hold it; meanwhile the masters, features and identity stay as they are. */
export function withCellLock<Result>(
  database: Database,
  work: LockedWork<Result>,
  options?: TransactionOptions,
): Promise<Result> {
  return database.transaction(
    async (transaction) => work(transaction, await readHeader(transaction, transaction.dialect.forShare)),
    options,
  );
}

/** For adding and removing series or their keywords. One holds it at a time, while workers go on writing cells. */
export function withSeriesLock<Result>(
  database: Database,
  work: LockedWork<Result>,
  options?: TransactionOptions,
): Promise<Result> {
  return withCellLock(
    database,
    async (transaction, header) => {
      await transaction.all(`SELECT LastId FROM IdCounters WHERE IdName = 'ts_id' ${transaction.dialect.forUpdate}`);
      return work(transaction, header);
    },
    options,
  );
}

/** For changing masters, features, versions or the identity. It excludes every other change. */
export function withCatalogueLock<Result>(
  database: Database,
  work: LockedWork<Result>,
  options?: TransactionOptions,
): Promise<Result> {
  return database.transaction(async (transaction) => {
    const header = await readHeader(transaction, transaction.dialect.forUpdate);
    await transaction.run("UPDATE Seriesmill SET Revision = ?", [CHANGING]);
    const result = await work(transaction, { ...header, revision: CHANGING });
    await transaction.run("UPDATE Seriesmill SET Revision = ?", [randomToken()]);
    return result;
  }, options);
}
