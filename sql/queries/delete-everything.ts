import type { Transaction } from "../driver.js";
import { KEYWORD_TABLES } from "./link-keywords.js";
import { renewIdentity } from "./read-header.js";

const TABLES = [
  "SeriesProgress",
  "Results",
  "MasterErrors",
  "MasterCosts",
  "MasterOperations",
  ...Object.values(KEYWORD_TABLES).flatMap(({ links, keywords, items }) => [links, keywords, items]),
];

/** Empties a database and gives it a new identity. The counters stay, so no id is reused. Needs the catalogue lock. */
export async function deleteEverything(transaction: Transaction): Promise<void> {
  // TRUNCATE would be quicker, but MySQL commits it by itself, and an interruption would leave half a database.
  for (const table of TABLES) await transaction.run(`DELETE FROM ${table}`);
  await renewIdentity(transaction);
}
