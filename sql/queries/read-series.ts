import type { Reader } from "../driver.js";
import { splitKeywords } from "../text.js";

export interface StoredSeries {
  readonly id: number;
  readonly name: string;
  readonly keywords: readonly string[];
  readonly length: number;
  readonly dataHash: string;
}

/** Up to a few thousand series in id order, without their data. Those that do not exist are left out. */
export async function readSeriesInfo(reader: Reader, seriesIds: readonly number[]): Promise<StoredSeries[]> {
  const rows = await reader.tuples<[number, string, string, number, string]>(
    "SELECT ts_id, Name, Keywords, Length, DataHash FROM TimeSeries WHERE ts_id IN (?) ORDER BY ts_id",
    [seriesIds],
  );
  return rows.map(([id, name, keywords, length, dataHash]) => ({
    id,
    name,
    keywords: splitKeywords(keywords),
    length,
    dataHash,
  }));
}

/** The Data column by id, for `parseData`. The caller bounds the total length. */
export async function readSeriesData(reader: Reader, seriesIds: readonly number[]): Promise<Map<number, string>> {
  return new Map(
    await reader.tuples<[number, string]>("SELECT ts_id, Data FROM TimeSeries WHERE ts_id IN (?)", [seriesIds]),
  );
}

/** Consecutive groups of series whose data fit in memory together. */
export function* groupsBySamples<Item extends { readonly length: number }>(series: readonly Item[]): Generator<Item[]> {
  let group: Item[] = [];
  let samples = 0;
  for (const one of series) {
    if (group.length > 0 && samples + one.length > 500_000) {
      yield group;
      group = [];
      samples = 0;
    }
    group.push(one);
    samples += one.length;
  }
  if (group.length > 0) yield group;
}
