/** Time-delay embedding: choosing the delay and the dimension, and forming the delay vectors. */
import { z } from "zod";
import type { Series } from "../../core/series.js";
import { delayVectors, type Points } from "../../numerics/neighbours/points.js";
import { definedIf } from "../../numerics/undefined.js";
import { falseNeighbourCurves, firstDimensionUnder } from "./false-neighbours.js";
import { resolveLag } from "./lag.js";
import { fraction, positiveInteger } from "./parameters.js";

/** The vector kernels have room for 32 coordinates. */
const MAX_DIMENSION = 30;

/** A delay in samples, the first zero crossing of the autocorrelation, or the first minimum of the automutual information. */
export const delayRule = z.union([positiveInteger, z.enum(["ac", "mi"])]);
export const fixedDimension = positiveInteger.max(MAX_DIMENSION);
/** A dimension, or the first with under 40% (or the given share) of false nearest neighbours. */
export const dimensionRule = z.union([fixedDimension, z.literal("fnn"), z.tuple([z.literal("fnn"), fraction])]);
/** `{delay, dimension}`. */
export const embeddingRule = z.tuple([delayRule, dimensionRule]);

export type DelayRule = z.infer<typeof delayRule>;
export type DimensionRule = z.infer<typeof dimensionRule>;

export interface Embedding {
  readonly delay: number;
  readonly dimension: number;
}

/** The delay and the dimension that the rules choose. The series may be too short for them. */
export function resolveEmbedding(series: Series, delayChoice: DelayRule, dimensionChoice: DimensionRule): Embedding {
  const delay = resolveLag(series, delayChoice);
  if (typeof dimensionChoice === "number") return { delay, dimension: dimensionChoice };
  const curves = falseNeighbourCurves(series, delay, 10, Math.round(0.05 * series.length), 5);
  return { delay, dimension: firstDimensionUnder(curves, dimensionChoice === "fnn" ? 0.4 : dimensionChoice[1]) };
}

/** How many delay vectors fit in a series of this length; undefined if none does. */
export function vectorCount(length: number, { delay, dimension }: Embedding): number {
  const count = length - (dimension - 1) * delay;
  definedIf(count > 0, "the series is shorter than one delay vector");
  return count;
}

/** The delay vectors, earliest sample first, or the first `most` of them. Undefined if there is none. */
export function embed(series: Series, delayChoice: DelayRule, dimensionChoice: DimensionRule, most = Infinity): Points {
  const embedding = resolveEmbedding(series, delayChoice, dimensionChoice);
  const count = Math.min(vectorCount(series.length, embedding), most);
  return delayVectors(series.values, embedding.delay, embedding.dimension, count);
}
