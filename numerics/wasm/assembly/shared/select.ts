import { doubleAt } from "./lanes";

/** Moves the entries below `pivot` to the front, and returns where the others start. No branch hangs on the data. */
function partition(low: usize, high: usize, pivot: i64): usize {
  let split = low;
  for (let at = low; at < high; at += 8) {
    const entry = load<i64>(at);
    store<i64>(at, load<i64>(split));
    store<i64>(split, entry);
    split += usize(entry < pivot) << 3;
  }
  return split;
}

/**
 * The k-th smallest of `count` distances, which are reordered so that the k smallest come first.
 * Doubles that are not negative compare as their bits do.
 */
export function selectSmallest(distances: usize, count: i32, k: i32): f64 {
  const target = doubleAt(distances, k - 1);
  let low = distances;
  let high = doubleAt(distances, count);
  let scatter: u32 = count;
  while (high - low > 8) {
    scatter = scatter * 1664525 + 1013904223;
    const a = load<i64>(doubleAt(low, i32((u64(scatter) * u64((high - low) >> 3)) >> 32)));
    const b = load<i64>(target);
    const c = load<i64>(high - 8);
    const pivot = max(min(a, b), min(max(a, b), c));
    let split = inline.always(partition(low, high, pivot));
    if (split === low) {
      split = partition(low, high, pivot + 1);
      if (target < split) break;
    }
    if (target < split) high = split;
    else low = split;
  }
  return load<f64>(target);
}
