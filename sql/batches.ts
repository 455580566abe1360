/** Consecutive slices of at most `size` items. */
export function* batchesOf<Item>(items: readonly Item[], size: number): Generator<Item[]> {
  const step = Math.max(1, Math.floor(size));
  for (let start = 0; start < items.length; start += step) yield items.slice(start, start + step);
}

/** How many series to read or write at once, so that a batch holds a bounded number of cells. */
export function seriesPerBatch(featureCount: number): number {
  return Math.max(1, Math.min(1000, Math.floor(50_000 / Math.max(1, featureCount))));
}
