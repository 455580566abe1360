/** SeriesProgress mirrors Results, a row a series. Whatever changes a cell changes it here in the same transaction. */
import { QUALITY_NAMES } from "../../core/quality.js";
import { batchesOf } from "../batches.js";
import { type CellCounts, CellStates } from "../cell-states.js";
import type { Reader, Transaction } from "../driver.js";
import { upsertRows } from "./insert-rows.js";

export interface SeriesProgress {
  readonly id: number;
  readonly length: number;
  readonly states: CellStates;
}

/** Series that have cells of some kind, by the column that counts them. */
const HAVING = { any: "1 = 1", null: "NullCells > 0", error: "Quality1 > 0", requested: "RequestedCells > 0" };

export interface ProgressScope {
  /** Rising ids; every series by default. */
  readonly seriesIds?: readonly number[];
  readonly having?: keyof typeof HAVING;
}

const PAGE = 500;
const QUALITY_COLUMNS = QUALITY_NAMES.map((_, code) => `Quality${code}`);
const COLUMNS = ["ts_id", "Length", "NullCells", "RequestedCells", ...QUALITY_COLUMNS, "States"];

/** Pages of series in id order. With `lock`, in a transaction, they stay as read until it ends. */
export async function* progressPages(
  reader: Reader,
  scope: ProgressScope = {},
  lock = false,
): AsyncGenerator<SeriesProgress[]> {
  const { byPrimaryKey, forUpdate } = reader.dialect;
  const having = HAVING[scope.having ?? "any"];
  const select = `SELECT ts_id, Length, States FROM SeriesProgress ${byPrimaryKey} WHERE ${having}`;
  const read = async (condition: string, parameter: number | number[]): Promise<SeriesProgress[]> => {
    const sql = `${select} AND ${condition} ORDER BY ts_id LIMIT ${PAGE} ${lock ? forUpdate : ""}`;
    const rows = await reader.tuples<[number, number, string]>(sql, [parameter]);
    return rows.map(([id, length, states]) => ({ id, length, states: CellStates.parse(states) }));
  };
  if (scope.seriesIds !== undefined) {
    for (const ids of batchesOf(scope.seriesIds, PAGE)) yield await read("ts_id IN (?)", ids);
    return;
  }
  for (let after = -1; ; ) {
    const page = await read("ts_id > ?", after);
    yield page;
    if (page.length < PAGE) return;
    after = page[PAGE - 1].id;
  }
}

/** Locks series for a change of their cells. Those that no longer exist are left out. */
export async function lockProgress(transaction: Transaction, seriesIds: readonly number[]): Promise<SeriesProgress[]> {
  const locked: SeriesProgress[] = [];
  const scope = { seriesIds: [...new Set(seriesIds)].sort((a, b) => a - b) };
  for await (const page of progressPages(transaction, scope, true)) locked.push(...page);
  return locked;
}

/** Stores the states of series that are locked or new, with the counts that follow from them. */
export function saveProgress(transaction: Transaction, series: readonly SeriesProgress[]): Promise<void> {
  const rows = series.map(({ id, length, states }) => {
    const counts = states.counts();
    return [id, length, counts.null, counts.requested, ...counts.quality, states.toString()];
  });
  return upsertRows(transaction, "SeriesProgress", COLUMNS, rows);
}

export async function countCells(reader: Reader): Promise<CellCounts & { readonly series: number }> {
  const sums = ["NullCells", "RequestedCells", ...QUALITY_COLUMNS].map((column) => `COALESCE(SUM(${column}), 0)`);
  const [[series, nullCells, requested, ...quality]] = await reader.tuples<number[]>(
    `SELECT COUNT(*), ${sums.join(", ")} FROM SeriesProgress`,
  );
  return { series, null: nullCells, requested, quality };
}

/** Reads only an index, and only its unfinished part. */
export async function countRequestedCells(reader: Reader): Promise<number> {
  const [[count]] = await reader.tuples<[number]>(
    "SELECT COALESCE(SUM(RequestedCells), 0) FROM SeriesProgress WHERE RequestedCells > 0",
  );
  return count;
}

export async function hasRequestedCells(reader: Reader): Promise<boolean> {
  return (await reader.tuples("SELECT 1 FROM SeriesProgress WHERE RequestedCells > 0 LIMIT 1")).length > 0;
}
