import type { HctsaSeries, HctsaSource } from "../../../sql/hctsa-source.js";
import type { NewSeries } from "../../../sql/queries/add-series.js";
import type { UniqueNames } from "./identity.js";

export interface ImportedSeries extends NewSeries {
  /** The source's. */
  readonly id: number;
  readonly hasWrongLength: boolean;
}

const BATCH_CHARACTERS = 4_000_000;

/** The source's series, with unique names, in batches of bounded count and size. */
export async function* seriesBatches(
  source: HctsaSource,
  names: UniqueNames,
  { size, namePrefix = "" }: { readonly size: number; readonly namePrefix?: string },
): AsyncGenerator<ImportedSeries[]> {
  const withData = async (batch: readonly HctsaSeries[]): Promise<ImportedSeries[]> => {
    const samples = await source.samples(batch.map(({ id }) => id));
    return batch.map(({ id, name, keywords, length }) => {
      const values = samples.get(id) ?? new Float64Array(0);
      return {
        id,
        name: namePrefix + names.take("series", name, `ts_id ${id}`),
        keywords,
        values,
        origin: `ts_id ${id} of the source`,
        hasWrongLength: length !== null && length !== values.length,
      };
    });
  };
  let batch: HctsaSeries[] = [];
  let characters = 0;
  for await (const series of source.series()) {
    batch.push(series);
    characters += series.dataCharacters;
    if (batch.length < size && characters < BATCH_CHARACTERS) continue;
    yield await withData(batch);
    batch = [];
    characters = 0;
  }
  if (batch.length > 0) yield await withData(batch);
}
