import { createConnection } from "mysql2/promise";
import { Quality } from "../../core/quality.js";
import { builtApi } from "../../test/support/cli.js";
import type { MariaDb } from "../../test/support/servers.js";
import { importBuilt, middle } from "../benchmark.js";
import { generatedSeries, secondsOf } from "./support.js";

const SERIES = 40;

export interface StoreCosts {
  /** The cells of one series. */
  readonly cells: number;
  readonly addMilliseconds: number;
  readonly storeMilliseconds: number;
  readonly updateEachMilliseconds: number;
  readonly bytesPerCell: number;
}

/** What one series of the full set costs the database, with made-up results written as a worker writes them. */
export async function measureStore(mariaDb: MariaDb): Promise<StoreCosts> {
  const api = await builtApi();
  const db = mariaDb.newDatabase();
  const { features: cells } = await api.init({ db });
  const series = Array.from({ length: SERIES }, (_, i) => ({ name: `s${i}`, values: generatedSeries(i, 1000) }));
  const addMilliseconds = (1000 * (await secondsOf(() => api.addSeries(series, { db })))) / SERIES;
  const storeMilliseconds = 1000 * middle(await storeEach(db, SERIES - 1));

  const connection = await createConnection(db);
  try {
    const updateEach = await secondsOf(async () => {
      const sql =
        "UPDATE Results SET Output = ?, QualityCode = 0, CalculationTime = 0.001 WHERE ts_id = ? AND op_id = ?";
      for (let id = 1; id <= cells; id++) await connection.query(sql, [Math.random(), SERIES, id]);
    });
    await connection.query("ANALYZE TABLE Results");
    const [size] = await connection.query(
      "SELECT DATA_LENGTH FROM information_schema.TABLES WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME = 'Results'",
    );
    const bytesPerCell = (size as { DATA_LENGTH: number }[])[0].DATA_LENGTH / (SERIES * cells);
    return { cells, addMilliseconds, storeMilliseconds, updateEachMilliseconds: 1000 * updateEach, bytesPerCell };
  } finally {
    await connection.end();
  }
}

/** The seconds of each series' transaction, with its locks, bookkeeping and commit. */
async function storeEach(db: string, count: number): Promise<number[]> {
  const { withDatabase } = await importBuilt<typeof import("../../api/session.js")>("api/session.js");
  const { withCellLock } = await importBuilt<typeof import("../../sql/locks.js")>("sql/locks.js");
  const { isNull } = await importBuilt<typeof import("../../sql/cell-states.js")>("sql/cell-states.js");
  const { readCatalogue } = await importBuilt<typeof import("../../sql/queries/read-catalogue.js")>(
    "sql/queries/read-catalogue.js",
  );
  const { writeResults } =
    await importBuilt<typeof import("../../sql/queries/write-results.js")>("sql/queries/write-results.js");
  return withDatabase({ db }, async (database) => {
    const catalogue = await readCatalogue(database);
    const times: number[] = [];
    for (let seriesId = 1; seriesId <= count; seriesId++) {
      const masters = catalogue.masters.map(({ id: masterId, version, features }) => ({
        masterId,
        version,
        featureIds: features.map(({ id }) => id),
        outputs: features.map(Math.random),
        quality: features.map(() => (Math.random() < 0.02 ? Quality.nan : Quality.good)),
        seconds: Math.round(1000 * Math.random()) / 1e6,
      }));
      times.push(
        await secondsOf(() =>
          withCellLock(database, (transaction) =>
            writeResults(transaction, catalogue, [{ seriesId, masters }], { fills: isNull }),
          ),
        ),
      );
    }
    return times;
  });
}
