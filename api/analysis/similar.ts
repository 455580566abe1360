import {
  findTarget,
  type Neighbourhood,
  type NeighbourOptions,
  neighboursIn,
  type Target,
} from "../../analysis/similar.js";
import { selectSeriesIds } from "../../sql/queries/select-series.js";
import type { Block, SelectOptions } from "../select.js";
import { analyse, datasetOf, readLabels } from "./dataset.js";

export interface SimilarOptions extends SelectOptions, NeighbourOptions {}

/** The selected series nearest to a series, or features nearest to a feature. The target is a name or an id. */
export function similar(target: string | number, options: SimilarOptions = {}): Promise<Neighbourhood> {
  return analyse(options, async (reader, block) => {
    const series = await readLabels(reader, await selectSeriesIds(reader));
    const found = findTarget(target, series, block.catalogue.features, options.kind);
    return neighboursIn(await datasetOf(reader, including(block, found), options), found, options);
  });
}

/** The selection says where to look for neighbours; the target need not be in it. */
function including(block: Block, { kind, id }: Target): Block {
  if (kind === "series") return { ...block, seriesIds: [...new Set([...block.seriesIds, id])].sort((a, b) => a - b) };
  const target = block.catalogue.features.filter((feature) => feature.id === id);
  return { ...block, features: [...new Set([...block.features, ...target])] };
}
