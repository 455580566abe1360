/**
 * Reorders `order[start..end)`, and `keys` with it, so that nothing before `rank` is larger than the entry there and
 * nothing after it is smaller. Equal keys rank by their entry of `order`.
 */
export function partitionAt(keys: Float64Array, order: Int32Array, start: number, end: number, rank: number): void {
  let low = start;
  let high = end - 1;
  // Scattered pivots keep periodic and sorted data from the quadratic case; the result does not depend on chance.
  let scatter = end;
  while (low < high) {
    scatter = (Math.imul(scatter, 1664525) + 1013904223) | 0;
    const pivotAt = low + ((scatter >>> 8) % (high - low + 1));
    const pivotKey = keys[pivotAt];
    const pivotEntry = order[pivotAt];
    keys[pivotAt] = keys[high];
    order[pivotAt] = order[high];
    let split = low;
    for (let i = low; i < high; i++) {
      const key = keys[i];
      const entry = order[i];
      keys[i] = keys[split];
      order[i] = order[split];
      keys[split] = key;
      order[split] = entry;
      split += +(key < pivotKey) | (+(key <= pivotKey) & +(entry < pivotEntry));
    }
    keys[high] = keys[split];
    order[high] = order[split];
    keys[split] = pivotKey;
    order[split] = pivotEntry;
    if (split === rank) return;
    if (split < rank) low = split + 1;
    else high = split - 1;
  }
}
