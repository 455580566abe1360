import { type Normalization, normalizeDataset } from "../../analysis/normalize.js";
import type { ScalingOptions } from "../../analysis/settings.js";
import { type WriteOptions, writeMatrix } from "../../formats/write-matrix.js";
import { checkExport } from "../export.js";
import type { SelectOptions } from "../select.js";
import { analyse, datasetOf } from "./dataset.js";

export interface NormalizeOptions extends SelectOptions, ScalingOptions, WriteOptions {}

/** Writes the selected matrix without its poor series and features, each feature on a common scale. */
export async function normalize(path: string, options: NormalizeOptions = {}): Promise<Normalization> {
  await checkExport(path, options);
  return analyse(options, async (reader, block) => {
    const { summary, matrix } = await normalizeDataset(await datasetOf(reader, block, options), options);
    await writeMatrix(matrix, path, options);
    return summary;
  });
}
