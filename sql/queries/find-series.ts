import type { Reader } from "../driver.js";
import { hashOf } from "../text.js";

export interface FoundSeries {
  readonly id: number;
  /** Its Name, which is not the one asked for if it has been edited by hand. */
  readonly name: string;
  readonly length: number;
  readonly dataHash: string;
}

/** For each of up to a thousand names, the series that has it. */
export async function findSeries(reader: Reader, names: readonly string[]): Promise<(FoundSeries | undefined)[]> {
  const hashes = names.map(hashOf);
  const rows = await reader.tuples<[string, number, string, number, string]>(
    "SELECT NameHash, ts_id, Name, Length, DataHash FROM TimeSeries WHERE NameHash IN (?)",
    [hashes],
  );
  const byHash = new Map(rows.map(([hash, id, name, length, dataHash]) => [hash, { id, name, length, dataHash }]));
  return hashes.map((hash) => byHash.get(hash));
}
