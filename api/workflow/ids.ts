import { z } from "zod";
import { RandomStream } from "../../numerics/random.js";
import { batchesOf } from "../../sql/batches.js";
import type { ItemKind } from "../../sql/queries/link-keywords.js";
import { readSeriesInfo } from "../../sql/queries/read-series.js";
import { resolveSelection, type SelectOptions } from "../select.js";
import { withDatabase } from "../session.js";
import { checkSettings, wholeNumber } from "../settings.js";
import { checkKind, idsOf } from "./item-kind.js";

export interface ListedItem {
  readonly id: number;
  readonly name: string;
  readonly keywords: readonly string[];
  /** Of a series. */
  readonly length?: number;
  /** Of a feature: `LABEL.field`, and the call of its master. */
  readonly code?: string;
  readonly call?: string;
}

export interface ListIdsOptions extends SelectOptions {
  /** Take this many at random. */
  readonly sample?: number;
  /** The same seed takes the same sample of the same items. It is 0 by default. */
  readonly seed?: number;
  /** Told the name and keywords of each item, in order. */
  readonly onItem?: (item: ListedItem) => void;
}

const schema = z.object({
  sample: wholeNumber(1, 2 ** 31 - 1).optional(),
  seed: wholeNumber(0, 2 ** 32 - 1).default(0),
});

/** The rising ids of the selected series (`ts`) or features (`ops`). */
export async function listIds(kind: ItemKind, options: ListIdsOptions = {}): Promise<number[]> {
  checkKind(kind, options.select);
  const { sample, seed } = checkSettings(schema, options);
  const { onItem, onNotice } = options;
  return withDatabase(options, async (database) => {
    const block = await resolveSelection(database, options);
    const all = idsOf(kind, block);
    if (sample !== undefined && sample > all.length)
      onNotice?.(`Only ${all.length} match the selection, so the sample is all of them.`);
    const ids = sample === undefined ? [...all] : sampleOf(all, sample, seed);
    if (onItem === undefined) return ids;
    if (kind === "ts") {
      for (const batch of batchesOf(ids, 1000))
        for (const { id, name, keywords, length } of await readSeriesInfo(database, batch))
          onItem({ id, name, keywords, length });
    } else {
      const { featureById, masterById } = block.catalogue;
      for (const { id, name, keywords, code, masterId } of ids.flatMap((one) => featureById.get(one) ?? []))
        onItem({ id, name, keywords, code, call: masterById.get(masterId)?.code });
    }
    return ids;
  });
}

function sampleOf(ids: readonly number[], size: number, seed: number): number[] {
  return Array.from(new RandomStream(seed).sample(ids.length, size).sort(), (index) => ids[index]);
}
