import type { Transaction } from "../driver.js";

/** Raises a version of some masters, given by id, and never lowers one. Needs the catalogue lock. */
export async function raiseVersions(
  transaction: Transaction,
  column: "Version" | "OldestVersion",
  versions: ReadonlyMap<number, number>,
): Promise<void> {
  for (const version of new Set(versions.values())) {
    await transaction.run(
      `UPDATE MasterOperations SET ${column} = ?, LastModified = CURRENT_TIMESTAMP WHERE mop_id IN (?) AND ${column} < ?`,
      [version, [...versions.keys()].filter((id) => versions.get(id) === version), version],
    );
  }
}
