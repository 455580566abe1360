import type { Dataset, ReferenceSet, SeriesLabel } from "../../analysis/dataset.js";
import { counted } from "../../analysis/wording.js";
import { meaningOf, splitFeatureCode } from "../../core/catalogue.js";
import { InputError } from "../../core/errors.js";
import { evaluateFeatures } from "../../core/evaluate-features.js";
import type { PreparedCall } from "../../core/master.js";
import type { MatrixSource } from "../../core/matrix.js";
import { batchesOf } from "../../sql/batches.js";
import type { Reader } from "../../sql/driver.js";
import { IMPORTED_VERSION, type StoredMaster } from "../../sql/queries/read-catalogue.js";
import { matrixOf } from "../../sql/queries/read-matrix.js";
import { readSeriesInfo } from "../../sql/queries/read-series.js";
import { libraryForCalls } from "../../worker/plugins.js";
import { featuresOfSet } from "../feature-sets.js";
import { type Block, requireMatches, resolveSelection, type SelectOptions } from "../select.js";
import { type DatabaseOptions, pluginsOf, withDatabase } from "../session.js";

const REFERENCE_SET = "catch22";
const LABELS_PER_QUERY = 2000;

/** Runs an analysis on the selected cells, and passes its warnings to `onNotice` as well. */
export async function analyse<Result extends { readonly warnings: readonly string[] }>(
  options: SelectOptions,
  work: (reader: Reader, block: Block) => Promise<Result>,
): Promise<Result> {
  const notices: string[] = [];
  const result = await withDatabase(options, async (database) => {
    const onNotice = (notice: string): void => {
      notices.push(notice);
      options.onNotice?.(notice);
    };
    const block = await resolveSelection(database, { ...options, onNotice });
    requireMatches(block, options.select);
    return work(database, block);
  });
  for (const warning of result.warnings) options.onNotice?.(warning);
  return { ...result, warnings: [...notices, ...result.warnings] };
}

export async function datasetOf(reader: Reader, block: Block, options: DatabaseOptions): Promise<Dataset> {
  const { catalogue, features, seriesIds } = block;
  const masterIds = new Set(features.map(({ masterId }) => masterId));
  const masters = catalogue.masters.filter(({ id }) => masterIds.has(id));
  const library = await libraryForCalls(
    masters.map(({ code }) => code),
    await pluginsOf(options),
  );
  const calls = new Map(masters.map(({ id, code }) => [id, unlessUnknown(() => library.prepare(code))]));
  return {
    series: await readLabels(reader, seriesIds),
    matrix: (ids) => abortable(matrixOf(reader, catalogue, ids, features), options.signal),
    warnings: provenanceWarnings(masters, calls),
    meaningOf({ masterId, code }) {
      const call = calls.get(masterId);
      return call && unlessUnknown(() => meaningOf(call, splitFeatureCode(code).field));
    },
    referenceSet: await referenceSet(),
  };
}

export async function readLabels(reader: Reader, seriesIds: readonly number[]): Promise<SeriesLabel[]> {
  const labels: SeriesLabel[] = [];
  for (const ids of batchesOf(seriesIds, LABELS_PER_QUERY)) labels.push(...(await readSeriesInfo(reader, ids)));
  return labels;
}

/** Makes `signal` stop a cross-validation between its folds. */
export function stoppable<
  Options extends DatabaseOptions & { readonly onProgress?: (done: number, total: number) => void },
>(options: Options): Options {
  return {
    ...options,
    onProgress(done: number, total: number): void {
      options.signal?.throwIfAborted();
      options.onProgress?.(done, total);
    },
  };
}

async function referenceSet(): Promise<ReferenceSet> {
  const features = await featuresOfSet(REFERENCE_SET, {});
  return {
    name: REFERENCE_SET,
    features: features.map(({ name }) => name),
    compute: (samples) => evaluateFeatures(samples, features).values,
  };
}

function provenanceWarnings(
  masters: readonly StoredMaster[],
  calls: ReadonlyMap<number, PreparedCall | undefined>,
): string[] {
  const imported = masters.filter(({ version }) => version === IMPORTED_VERSION);
  const stale = masters.filter(
    ({ id, version, oldestVersion }) =>
      version !== IMPORTED_VERSION &&
      (oldestVersion < version || version !== (calls.get(id)?.operation.version ?? version)),
  );
  const about = (some: readonly StoredMaster[], what: string): string[] =>
    some.length === 0 ? [] : [`The results of ${counted(some.length, "master")}, such as ${some[0].label}, ${what}`];
  return [
    ...about(imported, "were computed by hctsa, not by seriesmill."),
    ...about(
      stale,
      'may come from other code than this version\'s. "seriesmill check" counts them; "seriesmill clear --stale" lets them be computed again.',
    ),
  ];
}

/** Results can be analysed without their code: only the meanings are then missing. */
function unlessUnknown<Value>(look: () => Value): Value | undefined {
  try {
    return look();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function abortable(matrix: MatrixSource, signal: AbortSignal | undefined): MatrixSource {
  return {
    ...matrix,
    async *rows(rowOptions) {
      for await (const row of matrix.rows(rowOptions)) {
        signal?.throwIfAborted();
        yield row;
      }
    },
  };
}
