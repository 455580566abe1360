import { QUALITY_NAMES, Quality } from "../../core/quality.js";
import { type CellFilter, CellState, isError } from "../cell-states.js";
import type { Transaction, Value } from "../driver.js";
import { storableMessage } from "../text.js";
import { upsertRows } from "./insert-rows.js";
import { lockProgress, type SeriesProgress, saveProgress } from "./progress.js";
import type { Catalogue, StoredMaster } from "./read-catalogue.js";
import { type CellRow, updateCells } from "./update-cells.js";

/** What one master gave for one series. The three lists are in the same order. */
export interface MasterCells {
  readonly masterId: number;
  /** The version of the code that computed them. */
  readonly version: number;
  readonly featureIds: readonly number[];
  readonly outputs: ArrayLike<number>;
  readonly quality: ArrayLike<number>;
  readonly seconds: number | null;
  /** Why it failed. */
  readonly error?: string;
}

export interface SeriesResults {
  readonly seriesId: number;
  readonly masters: readonly MasterCells[];
}

export interface WriteRule {
  /** Which cells may be filled, judged by their state once they are locked. */
  readonly fills: CellFilter;
  /** Also take results of an earlier version than their master's, as an import does. Needs the catalogue lock. */
  readonly olderVersions?: boolean;
}

export interface WriteCounts {
  written: number;
  /** Of those written, the cells with quality 1. */
  errors: number;
  /** Cells that `fills` refused, such as those that have a value. */
  kept: number;
  /** Cells of a series or feature that has been removed. */
  gone: number;
  /** Cells that were computed by another version than their master's. */
  otherVersion: number;
}

/** Stores results with their bookkeeping and error messages. It is safe to repeat. Needs any of the locks. */
export async function writeResults(
  transaction: Transaction,
  catalogue: Catalogue,
  results: readonly SeriesResults[],
  rule: WriteRule,
): Promise<WriteCounts> {
  const locked = await lockProgress(
    transaction,
    results.map(({ seriesId }) => seriesId),
  );
  const progressOf = new Map(locked.map((progress) => [progress.id, progress]));
  const write = new Write(rule);
  for (const { seriesId, masters } of results) {
    const progress = progressOf.get(seriesId);
    for (const cells of masters) {
      const master = catalogue.masterById.get(cells.masterId);
      if (progress === undefined || master === undefined) write.counts.gone += cells.featureIds.length;
      else write.take(progress, master, cells);
    }
  }
  await write.save(transaction);
  return write.counts;
}

class Write {
  readonly counts: WriteCounts = { written: 0, errors: 0, kept: 0, gone: 0, otherVersion: 0 };
  private readonly cells = new Map<SeriesProgress, CellRow[]>();
  private readonly messages: Value[][] = [];
  /** By series, the masters whose errors have all been replaced. */
  private readonly mended = new Map<number, number[]>();
  private readonly oldestVersions = new Map<number, number>();

  constructor(private readonly rule: WriteRule) {}

  take(progress: SeriesProgress, master: StoredMaster, result: MasterCells): void {
    const { counts, rule } = this;
    const { featureIds, version, seconds } = result;
    if (version !== master.version && !(rule.olderVersions && version < master.version)) {
      counts.otherVersion += featureIds.length;
      return;
    }
    const { id: seriesId, states } = progress;
    const rows = this.cells.get(progress) ?? [];
    const before = { rows: rows.length, errors: counts.errors };
    let replacedError = false;
    for (let i = 0; i < featureIds.length; i++) {
      const state = states.get(featureIds[i]);
      if (state === CellState.absent) counts.gone++;
      else if (!rule.fills(state, featureIds[i])) counts.kept++;
      else {
        const quality = result.quality[i];
        const output = quality === Quality.good ? result.outputs[i] + 0 : 0;
        if (QUALITY_NAMES[quality] === undefined || !Number.isFinite(output)) {
          throw new RangeError(
            `Cannot store ${output} with quality ${quality} for ${master.label} of ts_id ${seriesId}.`,
          );
        }
        rows.push([seriesId, featureIds[i], output, quality, seconds, version]);
        states.set(featureIds[i], CellState.computed + quality);
        replacedError ||= isError(state);
        if (quality === Quality.error) counts.errors++;
      }
    }
    if (rows.length === before.rows) return;
    counts.written += rows.length - before.rows;
    this.cells.set(progress, rows);
    if (version < (this.oldestVersions.get(master.id) ?? master.oldestVersion))
      this.oldestVersions.set(master.id, version);
    if (counts.errors > before.errors) this.messages.push([seriesId, master.id, storableMessage(result.error ?? "")]);
    else if (replacedError && !master.features.some(({ id }) => isError(states.get(id)))) {
      this.mended.set(seriesId, [...(this.mended.get(seriesId) ?? []), master.id]);
    }
  }

  async save(transaction: Transaction): Promise<void> {
    await updateCells(transaction, [...this.cells.values()]);
    await saveProgress(transaction, [...this.cells.keys()]);
    for (const [seriesId, masterIds] of this.mended) {
      await transaction.run("DELETE FROM MasterErrors WHERE ts_id = ? AND mop_id IN (?)", [seriesId, masterIds]);
    }
    await upsertRows(transaction, "MasterErrors", ["ts_id", "mop_id", "Message"], this.messages, {
      keyLength: 2,
      stamped: true,
    });
    for (const [masterId, version] of this.oldestVersions) {
      await transaction.run("UPDATE MasterOperations SET OldestVersion = ? WHERE mop_id = ? AND OldestVersion > ?", [
        version,
        masterId,
        version,
      ]);
    }
  }
}
