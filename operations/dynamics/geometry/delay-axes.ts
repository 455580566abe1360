import type { Series } from "../../../core/series.js";
import { type DelayRule, type DimensionRule, resolveEmbedding, vectorCount } from "../../shared/embedding.js";

/** The first `most` delay vectors as one view of the series for each coordinate, earliest first. */
export function delayAxes(series: Series, delay: DelayRule, dimension: DimensionRule, most = Infinity): Float64Array[] {
  const embedding = resolveEmbedding(series, delay, dimension);
  const count = Math.min(vectorCount(series.length, embedding), most);
  return Array.from({ length: embedding.dimension }, (_, k) =>
    series.values.subarray(k * embedding.delay, k * embedding.delay + count),
  );
}
