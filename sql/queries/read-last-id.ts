import type { Reader } from "../driver.js";
import type { IdName } from "./allocate-ids.js";

/** The highest id of a kind that has ever been given out. */
export async function readLastId(reader: Reader, name: IdName): Promise<number> {
  const [[last]] = await reader.tuples<[number]>("SELECT LastId FROM IdCounters WHERE IdName = ?", [name]);
  return last;
}
