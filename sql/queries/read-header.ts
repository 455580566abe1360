import type { Reader, Transaction } from "../driver.js";
import { randomToken } from "../text.js";

export interface Header {
  readonly schemaVersion: number;
  /** Names this database to its queue and its work files. A reset changes it. */
  readonly identity: string;
  /** In a work file, the identity of the database that it came from. */
  readonly sourceIdentity: string | null;
  /** Changes whenever the masters or features do. */
  readonly revision: string;
}

/** The revision that a transaction sees while it changes the catalogue. */
export const CHANGING = "changing";

export async function readHeader(reader: Reader, lock = ""): Promise<Header> {
  const [[schemaVersion, identity, sourceIdentity, revision]] = await reader.tuples<
    [number, string, string | null, string]
  >(`SELECT SchemaVersion, Identity, SourceIdentity, Revision FROM Seriesmill WHERE id = 1 ${lock}`);
  return { schemaVersion, identity, sourceIdentity, revision };
}

/** Cuts a database off from its old jobs and late writes; with a source, makes it a work file. Needs the catalogue lock. */
export async function renewIdentity(transaction: Transaction, sourceIdentity: string | null = null): Promise<void> {
  await transaction.run("UPDATE Seriesmill SET Identity = ?, SourceIdentity = ?", [randomToken(), sourceIdentity]);
}
