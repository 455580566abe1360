import type { MatrixRow, MatrixSource, RowOptions } from "../core/matrix.js";
import { Quality } from "../core/quality.js";
import type { NormalizationMethod } from "./choices.js";
import type { Dataset } from "./dataset.js";
import { type ScalingOptions, scalingOf } from "./settings.js";
import { type DroppedSeries, droppedSeriesOf, readTable, type Table } from "./table.js";
import { type DroppedFeature, featureWarnings, type UsableFeature, usableFeatures } from "./usable-features.js";

export interface Normalization {
  readonly method: NormalizationMethod;
  /** How many were kept. */
  readonly series: number;
  readonly features: number;
  readonly droppedSeries: readonly DroppedSeries[];
  readonly droppedFeatures: readonly DroppedFeature[];
  readonly warnings: readonly string[];
}

/** Drops poor series, then poor features, and puts each feature that is left on a common scale. */
export async function normalizeDataset(
  dataset: Dataset,
  options: ScalingOptions = {},
): Promise<{ summary: Normalization; matrix: MatrixSource }> {
  const scaling = scalingOf(options);
  const table = await readTable(dataset.matrix(dataset.series.map(({ id }) => id)), scaling.minGoodSeries);
  const split = usableFeatures(table, scaling);
  const summary = {
    method: scaling.method,
    series: table.series.length,
    features: split.usable.length,
    droppedSeries: droppedSeriesOf(table),
    droppedFeatures: split.dropped,
    warnings: [...(dataset.warnings ?? []), ...table.warnings, ...featureWarnings(split, "stay as they are")],
  };
  return { summary, matrix: normalizedMatrix(dataset, table, split.usable) };
}

function normalizedMatrix(dataset: Dataset, table: Table, usable: readonly UsableFeature[]): MatrixSource {
  const masterIds = new Set(usable.map(({ feature }) => feature.masterId));
  const rowAt = (index: number): MatrixRow => {
    const quality = Int8Array.from(usable, ({ column }) => table.series[index].quality[column]);
    const outputs = new Float64Array(usable.length);
    for (let k = 0; k < usable.length; k++) if (quality[k] === Quality.good) outputs[k] = usable[k].normalized[index];
    return { ...table.series[index], outputs, quality };
  };
  return {
    features: usable.map(({ feature }) => feature),
    masters: table.masters.filter(({ id }) => masterIds.has(id)),
    seriesCount: table.series.length,
    async *rows(options: RowOptions = {}) {
      if (!options.data && !options.seconds) {
        for (const index of table.series.keys()) yield rowAt(index);
        return;
      }
      // Samples and times are not held in memory, so they are read again.
      let index = 0;
      for await (const { data, seconds } of dataset.matrix(table.series.map(({ id }) => id)).rows(options)) {
        yield {
          ...rowAt(index++),
          data,
          seconds: seconds && Float64Array.from(usable, ({ column }) => seconds[column]),
        };
      }
    },
  };
}
