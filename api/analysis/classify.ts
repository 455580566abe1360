import { type ClassifierOptions, classifyDataset } from "../../analysis/classify/classify.js";
import type { Classification } from "../../analysis/classify/result.js";
import type { SelectOptions } from "../select.js";
import { analyse, datasetOf, stoppable } from "./dataset.js";

export interface ClassifyOptions extends SelectOptions, ClassifierOptions {}

/** How well a linear support vector machine tells the classes apart, under repeated cross-validation. */
export function classify(options: ClassifyOptions = {}): Promise<Classification> {
  return analyse(options, async (reader, block) =>
    classifyDataset(await datasetOf(reader, block, options), stoppable(options)),
  );
}
