import { type MatrixSource, NULL_QUALITY } from "../core/matrix.js";
import { checkOutput, type WriteOptions, writeMatrix } from "../formats/write-matrix.js";
import type { Database } from "../sql/database.js";
import { IMPORTED_VERSION } from "../sql/queries/read-catalogue.js";
import { matrixOf } from "../sql/queries/read-matrix.js";
import { refuseOverwritingDatabase } from "./output-path.js";
import { type Block, requireMatches, resolveSelection, type SelectOptions } from "./select.js";
import { type DatabaseOptions, withDatabase } from "./session.js";

export interface ExportOptions extends SelectOptions, WriteOptions {}

export interface ExportResult {
  readonly series: number;
  readonly features: number;
  /** The cells that have not been computed, and so are empty. */
  readonly nullCells: number;
}

/** Lends the selected feature matrix to `work`, which may stream its rows any number of times. */
export function withMatrix<Result>(
  options: SelectOptions,
  work: (matrix: MatrixSource) => Promise<Result>,
): Promise<Result> {
  return withDatabase(options, async (database) => {
    const block = await resolveSelection(database, options);
    requireMatches(block, options.select);
    return work(matrixOfBlock(database, block, options));
  });
}

/** Writes the selected feature matrix to a file, whole or not at all. `-` is standard output. */
export async function exportMatrix(path: string, options: ExportOptions = {}): Promise<ExportResult> {
  await checkExport(path, options);
  return withMatrix(options, (matrix) => writeAndCount(matrix, path, options));
}

/** Refuses an output that cannot be written, before any work is done. */
export async function checkExport(path: string, options: DatabaseOptions & WriteOptions): Promise<void> {
  refuseOverwritingDatabase(path, options);
  await checkOutput(path, options);
}

export function matrixOfBlock(
  database: Database,
  { catalogue, seriesIds, features }: Block,
  { onNotice }: DatabaseOptions,
): MatrixSource {
  const matrix = matrixOf(database, catalogue, seriesIds, features);
  const masters = matrix.masters.flatMap(({ id }) => catalogue.masterById.get(id) ?? []);
  const imported = masters.filter(({ version }) => version === IMPORTED_VERSION);
  const mixed = masters.filter(({ version, oldestVersion }) => oldestVersion < version);
  if (imported.length > 0)
    onNotice?.(`The results of ${imported.length} master(s) were computed by hctsa, not by seriesmill.`);
  if (mixed.length > 0) {
    onNotice?.(
      `${mixed.length} master(s), such as ${mixed[0].label}, may have results of several versions. "seriesmill check" counts them.`,
    );
  }
  return matrix;
}

export async function writeAndCount(
  matrix: MatrixSource,
  path: string,
  options: DatabaseOptions & WriteOptions,
): Promise<ExportResult> {
  let nullCells = 0;
  const counting: MatrixSource = {
    ...matrix,
    async *rows(rowOptions) {
      nullCells = 0;
      for await (const row of matrix.rows(rowOptions)) {
        options.signal?.throwIfAborted();
        for (const quality of row.quality) if (quality === NULL_QUALITY) nullCells++;
        yield row;
      }
    },
  };
  await writeMatrix(counting, path, options);
  if (nullCells > 0) options.onNotice?.(`${nullCells} cell(s) have not been computed, and are written as missing.`);
  return { series: matrix.seriesCount, features: matrix.features.length, nullCells };
}
