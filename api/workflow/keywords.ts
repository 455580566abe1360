import { InputError } from "../../core/errors.js";
import { selectsFeatures, selectsSeries } from "../../core/selection.js";
import { withCatalogueLock, withSeriesLock } from "../../sql/locks.js";
import { changeKeywords as changeStoredKeywords } from "../../sql/queries/change-keywords.js";
import { countKeywords } from "../../sql/queries/count-keywords.js";
import type { ItemKind } from "../../sql/queries/link-keywords.js";
import { checkKeywords } from "../../sql/text.js";
import { requireMatches, resolveSelection, type SelectOptions } from "../select.js";
import { withDatabase } from "../session.js";
import { checkKind, idsOf } from "./item-kind.js";

export interface KeywordCount {
  readonly keyword: string;
  /** How many of the selected items have it. */
  readonly count: number;
}

/** The keywords of the selected series (`ts`) or features (`ops`), the commonest first. */
export async function listKeywords(kind: ItemKind, options: SelectOptions = {}): Promise<KeywordCount[]> {
  const { select = {} } = options;
  checkKind(kind, select);
  return withDatabase(options, async (database) => {
    const isPart = selectsSeries(select) || selectsFeatures(select);
    const ids = isPart ? idsOf(kind, await resolveSelection(database, options)) : undefined;
    return [...(await countKeywords(database, kind, ids))]
      .map(([keyword, count]) => ({ keyword, count }))
      .sort((a, b) => b.count - a.count || (a.keyword < b.keyword ? -1 : 1));
  });
}

export interface ChangeKeywordsOptions extends SelectOptions {
  readonly add?: readonly string[];
  readonly drop?: readonly string[];
}

export interface ChangeKeywordsResult {
  readonly selected: number;
  /** The items whose keywords are not what they were. */
  readonly changed: number;
}

/** Adds keywords to the selected series (`ts`) or features (`ops`), and drops others, in one transaction. */
export async function changeKeywords(kind: ItemKind, options: ChangeKeywordsOptions): Promise<ChangeKeywordsResult> {
  checkKind(kind, options.select);
  const add = checkKeywords(options.add ?? [], "--add");
  const drop = checkKeywords(options.drop ?? [], "--drop");
  const both = add.find((keyword) => drop.includes(keyword));
  if (both !== undefined) throw new InputError(`The keyword "${both}" is in both --add and --drop. Keep one.`);
  return withDatabase(options, async (database) => {
    const block = await resolveSelection(database, options);
    requireMatches(block, options.select);
    const ids = idsOf(kind, block);
    const withLock = kind === "ts" ? withSeriesLock : withCatalogueLock;
    const changed = await withLock(database, (transaction) =>
      changeStoredKeywords(transaction, kind, ids, { add, drop }),
    );
    return { selected: ids.length, changed };
  });
}
