import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { isError, isNull } from "../../sql/cell-states.js";
import { withCellLock } from "../../sql/locks.js";
import { readCatalogue } from "../../sql/queries/read-catalogue.js";
import { writeResults } from "../../sql/queries/write-results.js";
import { builtApi, scratchFolder } from "../support/cli.js";
import { seeded } from "../support/random.js";
import { assertConsistent, query, usingDatabase } from "../support/stores.js";

export const api = await builtApi();

export const NAMES = ["O'Brien; DROP", "α-band 😀", "Case", "case", 'back\\slash "?" %', "case "];
const KEYWORDS = [["a'b", "EEG"], ["EEG", "😀"], ["eeg"], ["eeg", "a'b"], [], ["EEG"]];

/** Series i has 100 + 10 i samples. */
export const SERIES = NAMES.map((name, i) => ({
  name,
  keywords: KEYWORDS[i],
  values: seeded(i).autoregressive(100 + 10 * i),
}));

export const MASTERS = [
  { call: "CO_trev(x_z,1)", label: "trev" },
  { call: "CO_AutoCorr(x_z,1,'Fourier')", label: "ac" },
];
export const FEATURES = [
  { code: "trev.raw", name: "raw", keywords: ["nonlinear", "correlation"] },
  { code: "trev.abs", name: "Raw", keywords: ["nonlinear"] },
  { code: "ac", name: "ac 😀", keywords: ["correlation"] },
];

/** Six series by three features, all NULL. */
export async function smallDatabase(db: string, series = SERIES) {
  await api.init({ db, set: "none" });
  await api.addMasters(MASTERS, { db });
  await api.addFeatures(FEATURES, { db });
  await api.addSeries(series, { db });
  return db;
}

export const scratchFile = (name = "work.db") => join(scratchFolder(), name);

export function fileWith(text: string | Buffer, name = "list.txt") {
  const path = scratchFile(name);
  writeFileSync(path, text);
  return path;
}

/** What `fill` writes: it tells each series and feature from the others, whatever their ids. */
export const markOf = (length: number, code: string) =>
  length + code.length / 7 + code.charCodeAt(code.length - 1) / 997;

/** Stands in for `compute` where the values do not matter, without the time that a thread takes to start. */
export function fill(db: string, { ts = undefined as number[] | undefined, failing = [] as string[] } = {}) {
  return usingDatabase(db, (database) =>
    withCellLock(database, async (transaction, header) => {
      const catalogue = await readCatalogue(transaction, header);
      const series = await transaction.tuples<[number, number]>("SELECT ts_id, Length FROM TimeSeries");
      const results = series
        .filter(([id]) => ts?.includes(id) ?? true)
        .map(([seriesId, length]) => ({
          seriesId,
          masters: catalogue.masters.map(({ id, label, version, features }) => ({
            masterId: id,
            version,
            featureIds: features.map((feature) => feature.id),
            outputs: features.map(({ code }) => markOf(length, code)),
            quality: features.map(() => Number(failing.includes(label))),
            seconds: 0.25,
            error: `${label} broke 😀`,
          })),
        }));
      return writeResults(transaction, catalogue, results, { fills: (state) => isNull(state) || isError(state) });
    }),
  );
}

export function execute(db: string, ...statements: string[]) {
  return usingDatabase(db, (database) =>
    database.transaction(async (transaction) => {
      for (const sql of statements) await transaction.run(sql);
    }),
  );
}

export const column = async (db: string, sql: string) => (await query(db, sql)).flat();

export const cellsOf = (db: string) =>
  query(db, "SELECT ts_id, op_id, Output, QualityCode, CalculationTime, Version FROM Results ORDER BY 1, 2");

/** Checks that every good cell holds its own mark, and counts them. */
export async function countMarks(db: string) {
  const cells = await query<[number, string, number]>(
    db,
    "SELECT Length, Code, Output FROM Results JOIN TimeSeries USING (ts_id) JOIN Operations USING (op_id) WHERE QualityCode = 0",
  );
  for (const [length, code, output] of cells) assert.equal(output, markOf(length, code));
  return cells.length;
}

/** The test's own audit of cells and keywords, and then that of `check`. */
export async function assertSound(db: string) {
  await assertConsistent(db);
  for (const [items, id, table, keywordId, links] of [
    ["TimeSeries", "ts_id", "TimeSeriesKeywords", "tskw_id", "TsKeywordsRelate"],
    ["Operations", "op_id", "OperationKeywords", "opkw_id", "OpKeywordsRelate"],
  ]) {
    const pairs = (await query<[number, string]>(db, `SELECT ${id}, Keywords FROM ${items}`)).flatMap(([item, text]) =>
      text === "" ? [] : text.split(",").map((keyword) => [item, keyword]),
    );
    const linked = await query(db, `SELECT ${id}, Keyword FROM ${links} LEFT JOIN ${table} USING (${keywordId})`);
    assert.deepEqual(linked.sort(), pairs.sort());
    const counts = new Map();
    for (const [, keyword] of pairs) counts.set(keyword, (counts.get(keyword) ?? 0) + 1);
    assert.deepEqual(new Map(await query<[string, number]>(db, `SELECT Keyword, NumOccur FROM ${table}`)), counts);
  }
  assert.deepEqual((await api.check({ db })).problems, []);
}

export function listener() {
  const lines: string[] = [];
  return { onNotice: (line: string) => lines.push(line), text: () => lines.join("\n") };
}

export const refused = (work: Promise<unknown>, message: RegExp) =>
  assert.rejects(work, { name: "InputError", message });

export const NOTHING_STORED = {
  ...{ written: 0, kept: 0, overErrors: 0, otherVersion: 0, missing: 0, mismatched: 0 },
  ...{ notComputed: 0, enqueued: 0 },
};
