import { QUALITY_NAMES, Quality } from "../../core/quality.js";
import { CellState, CellStates } from "../cell-states.js";
import type { Reader, Transaction } from "../driver.js";
import { NULL_CELL } from "../queries/clear-cells.js";
import { insertRows } from "../queries/insert-rows.js";
import { type Catalogue, IMPORTED_VERSION } from "../queries/read-catalogue.js";
import { inspectBooks } from "./books.js";
import type { Finding } from "./finding.js";

type Row = [seriesId: number, featureId: number, output: number | null, quality: number | null, version: number | null];
type Repair = (transaction: Transaction, seriesId: number, featureIds: readonly number[]) => Promise<unknown>;

const CHOSEN = "WHERE ts_id = ? AND op_id IN (?)";
const statement =
  (sql: string): Repair =>
  (transaction, seriesId, featureIds) =>
    transaction.run(`${sql} ${CHOSEN}`, [seriesId, featureIds]);

const FAULTS = {
  orphan: { description: "rows of Results whose op_id is not in Operations", repair: statement("DELETE FROM Results") },
  "missing-cell": {
    description: "cells with no row in Results",
    repair: (transaction, seriesId, featureIds) =>
      insertRows(
        transaction,
        "Results",
        ["ts_id", "op_id"],
        featureIds.map((id) => [seriesId, id]),
      ),
  },
  "broken-cell": {
    description: "cells that are neither NULL nor a whole result",
    repair: statement(`UPDATE Results SET ${NULL_CELL}`),
  },
  "no-version": {
    description: "results with no version, which count as imported",
    repair: statement(`UPDATE Results SET Version = ${IMPORTED_VERSION}`),
  },
} satisfies Record<string, { description: string; repair: Repair }>;

export interface CellInspection {
  readonly findings: Finding[];
  /** The number of results, by feature id and then by version. */
  readonly versions: Map<number, Map<number, number>>;
}

/** Reads every cell of a batch of series, and compares the books with them. */
export async function inspectCells(
  reader: Reader,
  catalogue: Catalogue,
  seriesIds: readonly number[],
): Promise<CellInspection> {
  const inspection: CellInspection = { findings: [], versions: new Map() };
  const rowsOf = new Map(seriesIds.map((id) => [id, [] as Row[]]));
  const sql = "SELECT ts_id, op_id, Output, QualityCode, Version FROM Results WHERE ts_id IN (?)";
  for (const row of await reader.tuples<Row>(sql, [seriesIds])) rowsOf.get(row[0])?.push(row);
  const lengths = await reader.tuples<[number, number]>("SELECT ts_id, Length FROM TimeSeries WHERE ts_id IN (?)", [
    seriesIds,
  ]);
  const truth = lengths.map(([id, length]) => ({
    id,
    length,
    states: inspectRows(id, rowsOf.get(id) ?? [], catalogue, inspection),
  }));
  inspection.findings.push(
    ...(await inspectBooks(reader, catalogue, truth)),
    ...inspectOldestVersions(catalogue, inspection.versions),
  );
  return inspection;
}

/** Gives the states that one series has once its rows are repaired. */
function inspectRows(
  seriesId: number,
  rows: readonly Row[],
  { features, featureById }: Catalogue,
  { findings, versions }: CellInspection,
): CellStates {
  const states = CellStates.allNull([]);
  const wrong = { orphan: [], "missing-cell": [], "broken-cell": [], "no-version": [] } as Record<
    keyof typeof FAULTS,
    number[]
  >;
  for (const [, id, output, quality, version] of rows) {
    if (!featureById.has(id)) wrong.orphan.push(id);
    else if (quality === null || !isWhole(output, quality)) {
      if (output !== null || quality !== null || version !== null) wrong["broken-cell"].push(id);
      states.set(id, CellState.null);
    } else {
      if (version === null) wrong["no-version"].push(id);
      states.set(id, CellState.computed + quality);
      const counts = versions.get(id) ?? new Map<number, number>();
      counts.set(version ?? IMPORTED_VERSION, (counts.get(version ?? IMPORTED_VERSION) ?? 0) + 1);
      versions.set(id, counts);
    }
  }
  for (const { id } of features) {
    if (states.get(id) !== CellState.absent) continue;
    wrong["missing-cell"].push(id);
    states.set(id, CellState.null);
  }
  for (const [kind, ids] of Object.entries(wrong)) {
    if (ids.length === 0) continue;
    const { description, repair } = FAULTS[kind as keyof typeof FAULTS];
    const example = `ts_id ${seriesId}, op_id ${ids[0]}`;
    findings.push({ kind, description, count: ids.length, example, repair: (tx) => repair(tx, seriesId, ids) });
  }
  return states;
}

function isWhole(output: number | null, quality: number): boolean {
  return quality === Quality.good ? Number.isFinite(output) : output === 0 && QUALITY_NAMES[quality] !== undefined;
}

function inspectOldestVersions(
  { featureById, masterById }: Catalogue,
  versions: CellInspection["versions"],
): Finding[] {
  const findings: Finding[] = [];
  for (const [featureId, counts] of versions) {
    const master = masterById.get(featureById.get(featureId)?.masterId ?? 0);
    for (const [version, count] of counts) {
      if (master === undefined || version >= master.oldestVersion) continue;
      const sql = "UPDATE MasterOperations SET OldestVersion = ? WHERE mop_id = ? AND OldestVersion > ?";
      findings.push({
        kind: "oldest-version",
        description: "results that are older than their master's OldestVersion",
        count,
        example: `op_id ${featureId}`,
        repair: (transaction) => transaction.run(sql, [version, master.id, version]),
      });
    }
  }
  return findings;
}
