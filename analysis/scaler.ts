import { iqrOfSorted, medianOfSorted } from "../numerics/order.js";
import { mean, std } from "../numerics/summaries.js";
import type { NormalizationMethod } from "./choices.js";
import type { Scaling } from "./settings.js";

/** Why a feature cannot be used. Only the robust sigmoid has no answer to an interquartile range of 0. */
export type DropReason = "bad values" | "constant" | "zero iqr";

/** One feature's normalisation: u = (v·unit − centre)/spread, through the logistic or not, then (u − low)/width. */
export interface Scaler {
  readonly unit: number;
  readonly centre: number;
  readonly spread: number;
  readonly logistic: boolean;
  readonly low: number;
  readonly width: number;
  /** Of the values that it was fitted to. It stands in for a bad value. */
  readonly median: number;
}

/** The interquartile range of a normal distribution, in standard deviations. */
const NORMAL_IQR = 1.35;
/** Larger values are shrunk first, so that their sums and differences stay finite. */
const HUGE = 1e290;

/** Fits a feature's normalisation to its good values, which come sorted, out of `total` cells. */
export function fitScaler(good: Float64Array, total: number, scaling: Scaling): Scaler | DropReason {
  if (good.length === 0 || good.length / total < scaling.minGoodFeatures) return "bad values";
  const [least, most] = [good[0], good[good.length - 1]];
  const magnitude = Math.max(-least, most);
  if (most - least <= scaling.minVariation * magnitude) return "constant";

  const unit = magnitude > HUGE ? 2 ** -64 : 1;
  const ascending = unit === 1 ? good : good.map((value) => value * unit);
  const [centre, spread] = centreAndSpread(ascending, scaling.method);
  if (!(spread > 0)) return scaling.method === "robust-sigmoid" ? "zero iqr" : "constant";
  const logistic = scaling.method !== "zscore" && scaling.method !== "minmax";
  const scaler = { unit, centre, spread, logistic, low: 0, width: 1, median: medianOfSorted(ascending) / unit };
  if (scaling.method === "mixed") {
    const [low, high] = [scaled(scaler, least), scaled(scaler, most)];
    scaler.low = low;
    scaler.width = high - low;
  }
  return scaler;
}

/** Normalises a feature's values, with the median in place of each NaN. */
export function applyScaler(
  scaler: Scaler,
  values: Float64Array,
  into: Float64Array = new Float64Array(values.length),
): Float64Array {
  for (let i = 0; i < values.length; i++) into[i] = scaled(scaler, Number.isNaN(values[i]) ? scaler.median : values[i]);
  return into;
}

function scaled({ unit, centre, spread, logistic, low, width }: Scaler, value: number): number {
  const score = (value * unit - centre) / spread;
  return ((logistic ? 1 / (1 + Math.exp(-score)) : score) - low) / width;
}

function centreAndSpread(ascending: Float64Array, method: NormalizationMethod): [centre: number, spread: number] {
  if (method === "minmax") return [ascending[0], ascending[ascending.length - 1] - ascending[0]];
  if (method === "mixed" || method === "robust-sigmoid") {
    const iqr = iqrOfSorted(ascending);
    if (iqr > 0 || method === "robust-sigmoid") return [medianOfSorted(ascending), iqr / NORMAL_IQR];
  }
  return [mean(ascending), std(ascending)];
}
