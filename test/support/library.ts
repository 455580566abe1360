import { readFileSync } from "node:fs";
import { evaluateMaster } from "../../core/master.js";
import { loadLibraryForCalls } from "../../operations/load.js";

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8");

export const readSeriesFixture = (name) => Float64Array.from(fixture(`series/${name}.txt`).trim().split(/\s+/), Number);

const [header, ...rows] = fixture("reference.tsv")
  .trim()
  .split("\n")
  .map((line) => line.split("\t"));

export const referenceSeriesNames = header.slice(3);

/** Expected values on each synthetic series; `?` marks one that hangs on rounding and is not compared. */
export const references = rows.map(([feature, operation, tolerance, ...cells]) => ({
  feature,
  operation,
  tolerance: Number(tolerance),
  cells,
}));

export function agrees(actual, cell, tolerance) {
  const expected = Number(cell.replace("Inf", "Infinity"));
  if (!Number.isFinite(expected)) return Object.is(actual, expected);
  return Math.abs(actual - expected) <= tolerance * (Math.abs(expected) + 1e-3);
}

/** SERIESMILL_TEST_ONLY, a pattern on operation names, narrows the library's tests while you work on one. */
export const only = new RegExp(process.env.SERIESMILL_TEST_ONLY ?? "");

const wanted = [...references.map(({ operation }) => operation), "catch22_"].filter((name) => only.test(name));
export const operations = (await loadLibraryForCalls(wanted)).operations.filter(({ name }) => only.test(name));

/** A master's cells, without its time, so that two results can be compared whole. */
export function cellsOf(series, master) {
  const fields = master.features.map(({ field }) => field);
  const { outputs, quality, error } = evaluateMaster(series, master.call, fields);
  return { outputs, quality, error };
}
