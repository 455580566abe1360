import { InputError } from "../../core/errors.js";
import { seriesProblem, type TimeSeriesInput } from "../../core/time-series.js";
import { seriesPerBatch } from "../batches.js";
import { CellState, CellStates } from "../cell-states.js";
import type { Reader, Transaction } from "../driver.js";
import { type StoredData, storedData } from "../series-data.js";
import { checkKeywords, checkText, hashOf } from "../text.js";
import { allocateIds } from "./allocate-ids.js";
import { insertRows } from "./insert-rows.js";
import { linkKeywords } from "./link-keywords.js";
import { saveProgress } from "./progress.js";
import { IMPORTED_VERSION, readCatalogue } from "./read-catalogue.js";

export interface NewSeries extends TimeSeriesInput {
  /** The id to keep, as in a work file. */
  readonly id?: number;
  /** What `storedData` gives for the values, if another thread has worked it out. */
  readonly stored?: StoredData;
}

export type SeriesStream = Iterable<NewSeries> | AsyncIterable<NewSeries>;

export interface AddedSeries {
  /** The id of every series that was given, new or not, in the order given. */
  readonly ids: number[];
  readonly added: number;
  /** Series that were there already, with the same data. */
  readonly skipped: number;
  /** How many of the skipped came with other keywords than they have. */
  readonly otherKeywords: number;
}

export interface AddSeriesOptions {
  /** When given, it is told of each refused series, which is then left out. Otherwise the error is thrown. */
  readonly onInvalid?: (error: InputError) => void;
  /** Ask the workers for the new cells. */
  readonly request?: boolean;
}

interface Row {
  readonly id?: number;
  readonly name: string;
  readonly keywords: readonly string[];
  readonly length: number;
  readonly nameHash: string;
  readonly dataHash: string;
  readonly data: string;
  readonly origin?: string;
}

interface Known {
  id: number;
  readonly dataHash: string;
  readonly keywords: string;
  readonly where: string;
}

const BATCH_CHARACTERS = 2_000_000;
const LONGEST_NAME = 65_536;
const COLUMNS = ["ts_id", "Name", "Keywords", "Length", "NameHash", "DataHash", "Data"];

/** Streams series in, with their NULL cells, skipping repeats. Needs the series lock or the catalogue lock. */
export async function addSeries(
  transaction: Transaction,
  series: SeriesStream,
  options: AddSeriesOptions = {},
): Promise<AddedSeries> {
  const { features, masters } = await readCatalogue(transaction);
  const states = CellStates.allNull(features);
  for (const master of options.request ? masters : []) {
    if (master.version !== IMPORTED_VERSION) for (const { id } of master.features) states.set(id, CellState.requested);
  }
  return sortOut(transaction, series, seriesPerBatch(features.length), options, async (rows) => {
    const ids = await allocateIds(transaction, "ts_id", rows);
    const added = rows.map((row, i) => ({ ...row, id: ids[i], states }));
    const values = added.map((row) => [
      row.id,
      row.name,
      row.keywords.join(","),
      row.length,
      row.nameHash,
      row.dataHash,
      row.data,
    ]);
    await insertRows(transaction, "TimeSeries", COLUMNS, values, { stamped: true });
    await saveProgress(transaction, added);
    await linkKeywords(transaction, "ts", added);
    await transaction.run(
      `INSERT INTO Results (ts_id, op_id) SELECT ts_id, op_id FROM SeriesProgress CROSS JOIN Operations
       WHERE ts_id IN (?) ORDER BY ts_id, op_id`,
      [ids],
    );
    return ids;
  });
}

/** Makes every check that `addSeries` does, and writes nothing. Without a database, every series is new. */
export function rehearseAddSeries(
  reader: Reader | undefined,
  series: SeriesStream,
  options: AddSeriesOptions = {},
): Promise<AddedSeries> {
  return sortOut(reader, series, 1000, { ...options, remember: true }, async (rows) => rows.map(() => 0));
}

/** Parts series into new ones, which go to `insert`, repeats and refusals. */
async function sortOut(
  reader: Reader | undefined,
  series: SeriesStream,
  batchSize: number,
  { onInvalid, remember }: AddSeriesOptions & { readonly remember?: boolean },
  insert: (rows: readonly Row[]) => Promise<number[]>,
): Promise<AddedSeries> {
  const result = { ids: [] as number[], added: 0, skipped: 0, otherKeywords: 0 };
  const refuse = (error: unknown): void => {
    if (onInvalid === undefined || !(error instanceof InputError)) throw error;
    onInvalid(error);
  };
  const known = new Map<string, Known>();
  for await (const rows of rowBatches(series, batchSize, refuse)) {
    if (!remember) known.clear();
    if (reader !== undefined) await lookUp(reader, rows, known);
    const fresh = new Map<Row, Known>();
    const given: Known[] = [];
    for (const row of rows) {
      const keywords = row.keywords.join(",");
      const earlier = known.get(row.nameHash);
      if (earlier === undefined) {
        const entry = { id: 0, dataHash: row.dataHash, keywords, where: row.origin ?? "earlier in the input" };
        known.set(row.nameHash, entry);
        fresh.set(row, entry);
        given.push(entry);
      } else if (earlier.dataHash === row.dataHash) {
        given.push(earlier);
        result.skipped++;
        if (earlier.keywords !== keywords) result.otherKeywords++;
      } else refuse(nameTaken(row, earlier));
    }
    const ids = fresh.size > 0 ? await insert([...fresh.keys()]) : [];
    for (const [i, entry] of [...fresh.values()].entries()) entry.id = ids[i];
    result.added += fresh.size;
    result.ids.push(...given.map(({ id }) => id));
  }
  return result;
}

async function lookUp(reader: Reader, rows: readonly Row[], known: Map<string, Known>): Promise<void> {
  const found = await reader.tuples<[string, number, string, string]>(
    "SELECT NameHash, ts_id, DataHash, Keywords FROM TimeSeries WHERE NameHash IN (?)",
    [rows.map(({ nameHash }) => nameHash)],
  );
  for (const [nameHash, id, dataHash, keywords] of found)
    known.set(nameHash, { id, dataHash, keywords, where: `ts_id ${id}` });
}

function nameTaken({ name, origin }: Row, earlier: Known): InputError {
  return new InputError(
    `${origin ? `${origin}: the` : "The"} name "${name}" belongs to a series with other data (${earlier.where}). ` +
      "Rename the series, use --name-prefix, or use another database with --db.",
  );
}

async function* rowBatches(
  series: SeriesStream,
  size: number,
  refuse: (error: unknown) => void,
): AsyncGenerator<Row[]> {
  let rows: Row[] = [];
  let characters = 0;
  for await (const one of series) {
    try {
      const row = toRow(one);
      rows.push(row);
      characters += row.data.length + row.name.length;
    } catch (error) {
      refuse(error);
    }
    if (rows.length < size && characters < BATCH_CHARACTERS) continue;
    yield rows;
    rows = [];
    characters = 0;
  }
  if (rows.length > 0) yield rows;
}

function toRow({ id, name, keywords, values, origin, stored }: NewSeries): Row {
  checkText(name, `The name of ${origin ?? "a series"}`, LONGEST_NAME);
  const problem = seriesProblem(values);
  if (problem !== undefined) throw new InputError(`The series ${origin ?? `"${name}"`} ${problem}.`);
  const { data, dataHash } = stored ?? storedData(values);
  const checked = checkKeywords(keywords, origin ?? `"${name}"`);
  return {
    id,
    name,
    keywords: checked,
    length: values.length,
    nameHash: hashOf(name),
    dataHash,
    data,
    origin,
  };
}
