/** SeriesProgress and MasterErrors follow from Results. */
import { QUALITY_NAMES, Quality } from "../../core/quality.js";
import { CellState, CellStates, isError } from "../cell-states.js";
import type { Reader, Value } from "../driver.js";
import { insertRows } from "../queries/insert-rows.js";
import { type SeriesProgress, saveProgress } from "../queries/progress.js";
import type { Catalogue } from "../queries/read-catalogue.js";
import type { Finding } from "./finding.js";

/** Compares them with the states that the cells of a batch of series really have. */
export async function inspectBooks(
  reader: Reader,
  catalogue: Catalogue,
  truth: readonly SeriesProgress[],
): Promise<Finding[]> {
  return [...(await inspectProgress(reader, truth)), ...(await inspectMessages(reader, catalogue, truth))];
}

async function inspectProgress(reader: Reader, truth: readonly SeriesProgress[]): Promise<Finding[]> {
  const qualities = QUALITY_NAMES.map((_, code) => `Quality${code}`).join(", ");
  const rows = await reader.tuples<[number, string, ...Value[]]>(
    `SELECT ts_id, States, Length, NullCells, RequestedCells, ${qualities} FROM SeriesProgress WHERE ts_id IN (?)`,
    [truth.map(({ id }) => id)],
  );
  const rowOf = new Map(rows.map((row) => [row[0], row]));
  const wrong = truth.filter(({ id, length, states }) => {
    const row = rowOf.get(id);
    if (row === undefined) return true;
    keepRequests(row[1], states);
    const counts = states.counts();
    return row.join() !== [id, states, length, counts.null, counts.requested, ...counts.quality].join();
  });
  return wrong.map((series) => ({
    kind: "progress",
    description: "series whose row of SeriesProgress does not fit their cells",
    count: 1,
    example: `ts_id ${series.id}`,
    repair: (transaction) => saveProgress(transaction, [series]),
  }));
}

/** Only SeriesProgress knows what has been asked of the workers. */
function keepRequests(text: string, states: CellStates): void {
  let stored: CellStates;
  try {
    stored = CellStates.parse(text);
  } catch {
    return;
  }
  const underlying = new Map<number, number>([
    [CellState.requested, CellState.null],
    [CellState.retry, CellState.computed + Quality.error],
  ]);
  for (const id of stored.where((state, featureId) => underlying.get(state) === states.get(featureId)))
    states.set(id, stored.get(id));
}

async function inspectMessages(
  reader: Reader,
  { featureById }: Catalogue,
  truth: readonly SeriesProgress[],
): Promise<Finding[]> {
  const stored = new Map(truth.map(({ id }) => [id, new Set<number>()]));
  const sql = "SELECT ts_id, mop_id FROM MasterErrors WHERE ts_id IN (?)";
  for (const [id, masterId] of await reader.tuples<[number, number]>(sql, [[...stored.keys()]]))
    stored.get(id)?.add(masterId);
  return truth.flatMap(({ id, states }): Finding[] => {
    const has = stored.get(id) ?? new Set();
    const failed = new Set(states.where(isError).flatMap((featureId) => featureById.get(featureId)?.masterId ?? []));
    const missing = [...failed].filter((masterId) => !has.has(masterId)).map((masterId) => [id, masterId, ""]);
    const spare = [...has].filter((masterId) => !failed.has(masterId));
    if (missing.length + spare.length === 0) return [];
    return [
      {
        kind: "error-message",
        description: "rows of MasterErrors that are missing, or have no error",
        count: missing.length + spare.length,
        example: `ts_id ${id}`,
        async repair(transaction) {
          await transaction.run("DELETE FROM MasterErrors WHERE ts_id = ? AND mop_id IN (?)", [id, spare]);
          await insertRows(transaction, "MasterErrors", ["ts_id", "mop_id", "Message"], missing, { stamped: true });
        },
      },
    ];
  });
}
