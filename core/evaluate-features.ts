import type { FeatureDefinition, MasterDefinition } from "./catalogue.js";
import { InputError } from "./errors.js";
import { evaluateMaster } from "./master.js";
import { cellValue, type QualityCode } from "./quality.js";
import { Series } from "./series.js";
import { seriesProblem } from "./time-series.js";

/** The features of one series: three lists in the same order. */
export interface FeatureVector {
  readonly names: string[];
  /** NaN or ±Infinity wherever the quality is not 0. */
  readonly values: number[];
  readonly quality: QualityCode[];
  /** The message of each master that failed (quality 1), by label. */
  readonly errors: Record<string, string>;
}

/** Computes features of one series, running each master once. */
export function evaluateFeatures(samples: ArrayLike<number>, features: readonly FeatureDefinition[]): FeatureVector {
  const problem = typeof samples?.length === "number" ? seriesProblem(samples) : "must be an array of numbers";
  if (problem !== undefined) throw new InputError(`The series ${problem}.`);
  const series = new Series(Float64Array.from(samples));

  const columnsOf = new Map<MasterDefinition, number[]>();
  features.forEach(({ master }, column) => {
    const columns = columnsOf.get(master);
    if (columns === undefined) columnsOf.set(master, [column]);
    else columns.push(column);
  });

  const values = new Array<number>(features.length);
  const quality = new Array<QualityCode>(features.length);
  const errors: Record<string, string> = {};
  for (const [master, columns] of columnsOf) {
    const fields = columns.map((column) => features[column].field);
    const result = evaluateMaster(series, master.call, fields);
    if (result.error !== undefined) errors[master.label] = result.error;
    columns.forEach((column, i) => {
      values[column] = cellValue(result.outputs[i], result.quality[i]);
      quality[column] = result.quality[i];
    });
  }
  return { names: features.map(({ name }) => name), values, quality, errors };
}
