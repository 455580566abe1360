import { batchesOf } from "../batches.js";
import type { Transaction } from "../driver.js";
import { upsertRows } from "./insert-rows.js";

export type CellRow = readonly [
  seriesId: number,
  featureId: number,
  output: number,
  quality: number,
  seconds: number | null,
  version: number,
];

const COLUMNS = ["ts_id", "op_id", "Output", "QualityCode", "CalculationTime", "Version"];
/** From this many cells of a series, a statement of its own repays its round trip. */
const WIDE_SERIES = 200;

/** Sets rows of Results, given as a list for each series. It keeps no books: `writeResults` does. */
export async function updateCells(
  transaction: Transaction,
  cellsBySeries: readonly (readonly CellRow[])[],
): Promise<void> {
  const others: CellRow[] = [];
  for (const cells of cellsBySeries) {
    if (transaction.dialect.name === "mysql" && cells.length >= WIDE_SERIES) {
      for (const batch of batchesOf(
        cells.toSorted((a, b) => a[1] - b[1]),
        10_000,
      ))
        await updateInOnePass(transaction, batch);
    } else for (const cell of cells) others.push(cell);
  }
  await upsertRows(transaction, "Results", COLUMNS, others, { keyLength: 2, stamped: true });
}

/** One walk along the key, with each row picking its values from lists. An upsert would try and undo an insert a row. */
async function updateInOnePass(transaction: Transaction, cells: readonly CellRow[]): Promise<void> {
  const [seriesId, first] = cells[0];
  const last = cells[cells.length - 1][1];
  const isRun = last - first + 1 === cells.length;
  const ids = isRun ? "" : cells.map((cell) => cell[1]).join(",");
  const position = isRun ? `op_id - ${first - 1}` : `INTERVAL(op_id, ${ids})`;
  const assignments = [2, 3, 4, 5].map((column) => {
    const texts = cells.map((cell) => (cell[column] === null ? "NULL" : `'${Number(cell[column])}'`));
    return `${COLUMNS[column]} = ${texts.every((text) => text === texts[0]) ? texts[0] : `ELT(${position}, ${texts.join(",")})`}`;
  });
  await transaction.run(
    `UPDATE Results SET ${assignments.join(", ")}, LastModified = CURRENT_TIMESTAMP
     WHERE ts_id = ${seriesId} AND op_id ${isRun ? `BETWEEN ${first} AND ${last}` : `IN (${ids})`}`,
  );
}
