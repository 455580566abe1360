import { seriesProblem } from "../core/time-series.js";
import { joinShortDecimals, splitShortDecimals } from "./short-decimals.js";
import { hashOf } from "./text.js";

/** The Data and DataHash columns of a series. */
export interface StoredData {
  readonly data: string;
  readonly dataHash: string;
}

export function storedData(values: Float64Array): StoredData {
  const data = formatData(values);
  return { data, dataHash: hashOf(data) };
}

/** The Data column: each sample in the shortest form that reads back to the same bits. */
export function formatData(values: Float64Array): string {
  const quick = joinShortDecimals(values);
  if (quick !== undefined) return quick;
  if (!values.some((value) => Object.is(value, -0))) return values.join(",");
  return Array.from(values, (value) => (Object.is(value, -0) ? "-0" : value)).join(",");
}

export function parseData(text: string): Float64Array {
  const values = splitShortDecimals(text) ?? readNumbers(text);
  const problem = seriesProblem(values);
  if (problem !== undefined) throw new Error(`The Data of a series in the database ${problem}.`);
  return values instanceof Float64Array ? values : new Float64Array(values);
}

function readNumbers(text: string): number[] {
  try {
    return JSON.parse(`[${text}]`);
  } catch {
    // Text that was not written by `formatData`, such as `.5` or `+1`.
    return text.split(",").map((sample) => (sample.trim() === "" ? NaN : Number(sample)));
  }
}
