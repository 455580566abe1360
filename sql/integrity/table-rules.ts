/** The checks that one statement can make. */
import type { Reader } from "../driver.js";
import { recountMasterFeatures } from "../queries/add-features.js";
import { KEYWORD_TABLES } from "../queries/link-keywords.js";
import type { Finding } from "./finding.js";

export interface TableRule extends Pick<Finding, "kind" | "description" | "repair"> {
  readonly table: string;
  /** A column that tells where a wrong row is. */
  readonly id: string;
  /** The condition that wrong rows meet. */
  readonly wrong: string;
}

function counterRule(id: string, table: string): TableRule {
  const last = `(SELECT COALESCE(MAX(LastId), -1) FROM IdCounters WHERE IdName = '${id}')`;
  return {
    kind: "id-counter",
    description: "ids above their counter, which would be given out again",
    table,
    id,
    wrong: `${id} > ${last}`,
    repair: (transaction) =>
      transaction.run(`REPLACE INTO IdCounters (IdName, LastId) SELECT '${id}', COALESCE(MAX(${id}), 0) FROM ${table}`),
  };
}

function orphanRule(table: string, id: string, parent: string): TableRule {
  const wrong = `${id} NOT IN (SELECT ${id} FROM ${parent})`;
  return {
    kind: "orphan",
    description: `rows of ${table} whose ${id} is not in ${parent}`,
    table,
    id,
    wrong,
    repair: (transaction) => transaction.run(`DELETE FROM ${table} WHERE ${wrong}`),
  };
}

function keywordCountRule({ keywords, keywordId, links }: (typeof KEYWORD_TABLES)["ts" | "ops"]): TableRule {
  const count = `(SELECT COUNT(*) FROM ${links} WHERE ${links}.${keywordId} = ${keywords}.${keywordId})`;
  return {
    kind: "keyword-count",
    description: `rows of ${keywords} with a wrong NumOccur`,
    table: keywords,
    id: keywordId,
    wrong: `NumOccur = 0 OR NumOccur <> ${count}`,
    async repair(transaction) {
      await transaction.run(`UPDATE ${keywords} SET NumOccur = ${count}`);
      await transaction.run(`DELETE FROM ${keywords} WHERE NumOccur = 0`);
    },
  };
}

const LABEL_OF_MASTER = "(SELECT MasterLabel FROM MasterOperations WHERE MasterOperations.mop_id = Operations.mop_id)";

/** In the order in which they must be repaired. */
export const TABLE_RULES: readonly TableRule[] = [
  counterRule("mop_id", "MasterOperations"),
  ...Object.values(KEYWORD_TABLES).flatMap((tables) => [
    counterRule(tables.itemId, tables.items),
    counterRule(tables.keywordId, tables.keywords),
    orphanRule(tables.links, tables.itemId, tables.items),
    orphanRule(tables.links, tables.keywordId, tables.keywords),
    keywordCountRule(tables),
  ]),
  ...["Results", "SeriesProgress", "MasterErrors"].map((table) => orphanRule(table, "ts_id", "TimeSeries")),
  orphanRule("MasterCosts", "mop_id", "MasterOperations"),
  {
    kind: "no-master",
    description: "features whose master is missing, or has another label",
    table: "Operations",
    id: "op_id",
    wrong: `COALESCE(${LABEL_OF_MASTER}, '') <> MasterLabel`,
    repair: 'Put the master back, or export the features and take them out with "seriesmill remove ops".',
  },
  {
    kind: "feature-count",
    description: "masters with a wrong NPointTo",
    table: "MasterOperations",
    id: "mop_id",
    wrong: "NPointTo <> (SELECT COUNT(*) FROM Operations WHERE Operations.mop_id = MasterOperations.mop_id)",
    repair: recountMasterFeatures,
  },
];

export async function inspectTable(reader: Reader, { table, id, wrong, ...rule }: TableRule): Promise<Finding[]> {
  const [[count, first]] = await reader.tuples<number[]>(`SELECT COUNT(*), MIN(${id}) FROM ${table} WHERE ${wrong}`);
  return count === 0 ? [] : [{ ...rule, count, example: `${id} ${first}` }];
}

/** Whether the pages of an embedded database are sound. A server looks after its own. */
export async function inspectFile(reader: Reader): Promise<Finding[]> {
  if (reader.dialect.name !== "embedded") return [];
  const faults = (await reader.tuples<[string]>("PRAGMA quick_check")).flat().filter((line) => line !== "ok");
  if (faults.length === 0) return [];
  const repair = "Restore the file from a copy, or export what can still be read.";
  return [{ kind: "file", description: "faults in the file", count: faults.length, example: faults[0], repair }];
}
