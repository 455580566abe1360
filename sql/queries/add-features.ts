import { splitFeatureCode } from "../../core/catalogue.js";
import { InputError } from "../../core/errors.js";
import { didYouMean } from "../../core/nearest-name.js";
import { batchesOf, seriesPerBatch } from "../batches.js";
import { CellState } from "../cell-states.js";
import type { Transaction } from "../driver.js";
import { MAX_WORD_LENGTH } from "../table.js";
import { checkKeywords, checkText } from "../text.js";
import type { Added } from "./add-masters.js";
import { allocateIds } from "./allocate-ids.js";
import { insertRows } from "./insert-rows.js";
import { linkKeywords } from "./link-keywords.js";
import { progressPages, saveProgress } from "./progress.js";
import { readCatalogue } from "./read-catalogue.js";

export interface NewFeature {
  readonly name: string;
  /** `LABEL` or `LABEL.field`, of a master in the database. */
  readonly code: string;
  readonly keywords: readonly string[];
  /** The id to keep, as in a work file. */
  readonly id?: number;
  /** Where it came from, for messages. */
  readonly origin?: string;
}

/**
 * Adds features, with a NULL cell for every series, skipping repeats. A known name with another code is refused.
 * Needs the catalogue lock.
 */
export async function addFeatures(transaction: Transaction, features: readonly NewFeature[]): Promise<Added> {
  const catalogue = await readCatalogue(transaction);
  const masterIds = new Map(catalogue.masters.map(({ label, id }) => [label, id]));
  const codes = new Map(catalogue.features.map(({ name, code }) => [name, code]));
  const fresh = features.flatMap(({ id, name, code, keywords, origin }) => {
    const place = origin ? `${origin}: the` : "The";
    checkText(name, `${place} feature's name`, MAX_WORD_LENGTH);
    checkText(code, `${place} code of ${name}`);
    const known = codes.get(name);
    if (known === code) return [];
    if (known !== undefined)
      throw new InputError(`${place} feature ${name} already stands for ${known}, not ${code}. Use another name.`);
    const { label } = splitFeatureCode(code);
    const masterId = masterIds.get(label);
    if (masterId === undefined)
      throw new InputError(`${place} database has no master "${label}".${didYouMean(label, masterIds.keys())}`);
    codes.set(name, code);
    return { id, name, code, label, masterId, keywords: checkKeywords(keywords, origin ?? name) };
  });
  if (fresh.length === 0) return { ids: [], skipped: features.length };

  const ids = await allocateIds(transaction, "op_id", fresh);
  await insertRows(
    transaction,
    "Operations",
    ["op_id", "Name", "Code", "Keywords", "MasterLabel", "mop_id"],
    fresh.map(({ name, code, keywords, label, masterId }, i) => [
      ids[i],
      name,
      code,
      keywords.join(","),
      label,
      masterId,
    ]),
    { stamped: true },
  );
  await linkKeywords(
    transaction,
    "ops",
    fresh.map(({ keywords }, i) => ({ id: ids[i], keywords })),
  );
  await recountMasterFeatures(transaction);
  await addNullCells(transaction, ids);
  return { ids, skipped: features.length - fresh.length };
}

/** Makes NPointTo true. */
export async function recountMasterFeatures(transaction: Transaction): Promise<void> {
  await transaction.run(
    "UPDATE MasterOperations SET NPointTo = (SELECT COUNT(*) FROM Operations WHERE Operations.mop_id = MasterOperations.mop_id)",
  );
}

async function addNullCells(transaction: Transaction, featureIds: readonly number[]): Promise<void> {
  for await (const page of progressPages(transaction)) {
    for (const { states } of page) for (const id of featureIds) states.set(id, CellState.null);
    await saveProgress(transaction, page);
    for (const batch of batchesOf(page, seriesPerBatch(featureIds.length))) {
      await transaction.run(
        `INSERT INTO Results (ts_id, op_id) SELECT ts_id, op_id FROM SeriesProgress CROSS JOIN Operations
         WHERE ts_id IN (?) AND op_id IN (?) ORDER BY ts_id, op_id`,
        [batch.map(({ id }) => id), featureIds],
      );
    }
  }
}
