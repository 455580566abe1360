import { isDeepStrictEqual } from "node:util";
import { parseCall } from "../../core/call-syntax.js";
import { InputError } from "../../core/errors.js";
import type { Transaction } from "../driver.js";
import { MAX_WORD_LENGTH } from "../table.js";
import { checkText } from "../text.js";
import { allocateIds } from "./allocate-ids.js";
import { insertRows } from "./insert-rows.js";
import { readCatalogue } from "./read-catalogue.js";

export interface NewMaster {
  readonly label: string;
  readonly code: string;
  readonly version: number;
  /** The id to keep, as in a work file. */
  readonly id?: number;
  /** Where it came from, for messages. */
  readonly origin?: string;
}

export interface Added {
  /** The ids of the new items. */
  readonly ids: number[];
  readonly skipped: number;
}

/** Adds masters, skipping repeats. A known label with another call is refused. Needs the catalogue lock. */
export async function addMasters(transaction: Transaction, masters: readonly NewMaster[]): Promise<Added> {
  const calls = new Map((await readCatalogue(transaction)).masters.map(({ label, code }) => [label, code]));
  const fresh = masters.filter(({ label, code, origin }) => {
    const place = origin ? `${origin}: the` : "The";
    checkText(label, `${place} label`, MAX_WORD_LENGTH);
    checkText(code, `${place} call of ${label}`);
    if (label.includes("."))
      throw new InputError(`${place} label "${label}" has a dot, which would start a field. Change it.`);
    const known = calls.get(label);
    if (known !== undefined && !isSameCall(known, code)) {
      throw new InputError(
        `${place} label ${label} already stands for ${known}, not ${code}. Use another label or another database.`,
      );
    }
    calls.set(label, code);
    return known === undefined;
  });
  const ids = await allocateIds(transaction, "mop_id", fresh);
  await insertRows(
    transaction,
    "MasterOperations",
    ["mop_id", "MasterLabel", "MasterCode", "NPointTo", "Version", "OldestVersion"],
    fresh.map(({ label, code, version }, i) => [ids[i], label, code, 0, version, version]),
    { stamped: true },
  );
  return { ids, skipped: masters.length - fresh.length };
}

/** Whether two calls differ only in spelling, as `1:3` and `[1,2,3]` do. */
export function isSameCall(first: string, second: string): boolean {
  if (first === second) return true;
  try {
    return isDeepStrictEqual(parseCall(first), parseCall(second));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
