import type { Dataset } from "../dataset.js";
import type { FeatureTest } from "../feature-tests.js";
import type { Table } from "../table.js";
import type { DroppedFeature } from "../usable-features.js";
import type { ReportData, ReportFeature } from "./data.js";
import { rounded } from "./encoding.js";

/** Every selected feature, for the search. */
export function listAllFeatures(
  dataset: Dataset,
  table: Table,
  dropped: readonly DroppedFeature[],
  tests: readonly FeatureTest[],
): Pick<ReportData, "features" | "texts"> {
  const texts = new Map<string, number>();
  const indexOf = (text = ""): number => texts.get(text) ?? texts.set(text, texts.size).size - 1;
  const calls = new Map(table.masters.map(({ id, code }) => [id, code]));
  const reasons = new Map(dropped.map(({ id, reason }) => [id, reason]));
  const results = new Map(
    tests.map(({ tested, auc, qValue }, place) => [
      tested.feature.id,
      [place + 1, rounded(auc, 3), rounded(qValue, 3)] as const,
    ]),
  );
  const features = table.features.map(
    (feature): ReportFeature => ({
      name: feature.name,
      meaning: indexOf(dataset.meaningOf?.(feature)),
      call: indexOf(calls.get(feature.masterId)),
      keywords: indexOf(feature.keywords.join(", ")),
      dropped: reasons.get(feature.id),
      test: results.get(feature.id),
    }),
  );
  return { features, texts: [...texts.keys()] };
}
