/** Lags that are chosen from the series itself. */
import { z } from "zod";
import { intermediate, type Series } from "../../core/series.js";
import { definedIf } from "../../numerics/undefined.js";
import { autocorrelationOf } from "./autocorrelation.js";
import { gaussianAutoInformation } from "./gaussian-information.js";
import { positiveInteger } from "./parameters.js";

/**
 * A lag in samples; `ac` or `tau` for the first zero crossing of the autocorrelation; or `mi` for the first minimum
 * of the Gaussian automutual information.
 */
export const lagRule = z.union([positiveInteger, z.enum(["ac", "tau", "mi"])]);
export type LagRule = z.infer<typeof lagRule>;

const firstInformationMinimum = intermediate((series) =>
  firstExtremum((lag) => gaussianAutoInformation(series, lag), series.length, "minimum"),
);

/** The lag that the rule gives; NaN if there is none. */
export function lagOrNaN(series: Series, rule: LagRule): number {
  if (typeof rule === "number") return rule;
  return rule === "mi" ? firstInformationMinimum(series) : autocorrelationOf(series).firstBelow();
}

/** The lag that the rule gives; the result is undefined if there is none. */
export function resolveLag(series: Series, rule: LagRule): number {
  const lag = lagOrNaN(series, rule);
  definedIf(!Number.isNaN(lag), "the series has no correlation time");
  return lag;
}

/**
 * The first strict local extremum of a curve over the lags 1 … length − 1. Lag 1 can be a minimum but not a maximum.
 * NaN if the curve is NaN before one is established; `length` if there is none.
 */
export function firstExtremum(curve: (lag: number) => number, length: number, kind: "minimum" | "maximum"): number {
  const sign = kind === "minimum" ? 1 : -1;
  let before = kind === "minimum" ? Infinity : -Infinity;
  let current = NaN;
  for (let lag = 1; lag < length; lag++) {
    const next = sign * curve(lag);
    if (Number.isNaN(next)) return NaN;
    if (before > current && current < next) return lag - 1;
    if (lag > 1) before = current;
    current = next;
  }
  return length;
}
