import { type FeatureRanking, type RankingOptions, rankDataset } from "../../analysis/top-features.js";
import type { SelectOptions } from "../select.js";
import { analyse, datasetOf } from "./dataset.js";

export interface TopFeaturesOptions extends SelectOptions, RankingOptions {}

/** The features that best separate the classes, each on its own. */
export function topFeatures(options: TopFeaturesOptions = {}): Promise<FeatureRanking> {
  return analyse(options, async (reader, block) => rankDataset(await datasetOf(reader, block, options), options));
}
