// Values are dealt into evenly spaced buckets. Each then lies so near its final place that counting the neighbours
// that are out of order with it gives that place, without a branch that could be mispredicted.
import { intAt } from "./shared/integers";
import { doubleAt } from "./shared/lanes";

/** How many neighbours are counted on each side. A bucket with more other values than this is sorted first. */
const REACH = 5;
const INSERTION_RUN = 12;
/** Adding this leaves a small number, rounded to a whole one, in the low bits. */
const ROUNDER: f64 = 4503599627370496;

/** Gives each value a bucket below `last` that never falls as the value rises, and each NaN bucket `last`. */
function assignBuckets(values: usize, n: i32, last: i32, buckets: usize, sizes: usize): void {
  let low: f64 = Infinity;
  let high: f64 = -Infinity;
  for (let i = 0; i < n; i++) {
    const value = load<f64>(doubleAt(values, i));
    if (value < low) low = value;
    if (value > high) high = value;
  }
  const scale = (last - 1) / (high - low);
  const isSpread = scale > 0 && scale < Infinity;
  memory.fill(sizes, 0, intAt(0, last + 1));
  for (let i = 0; i < n; i++) {
    const value = load<f64>(doubleAt(values, i));
    let bucket = isSpread ? (reinterpret<i64>((value - low) * scale + ROUNDER) as i32) : 0;
    if (Number.isNaN(value)) bucket = last;
    store<i32>(intAt(buckets, i), bucket);
    store<i32>(intAt(sizes, bucket), load<i32>(intAt(sizes, bucket)) + 1);
  }
}

function put(keys: usize, indices: usize, place: i32, key: f64, index: i32): void {
  store<f64>(doubleAt(keys, place), key);
  store<i32>(intAt(indices, place), index);
}

function insertionSort(keys: usize, indices: usize, start: i32, end: i32): void {
  for (let i = start + 1; i < end; i++) {
    const key = load<f64>(doubleAt(keys, i));
    const index = load<i32>(intAt(indices, i));
    let place = i;
    for (; place > start && load<f64>(doubleAt(keys, place - 1)) > key; place--) {
      const before = place - 1;
      inline.always(put(keys, indices, place, load<f64>(doubleAt(keys, before)), load<i32>(intAt(indices, before))));
    }
    inline.always(put(keys, indices, place, key, index));
  }
}

function mergeSort(keys: usize, indices: usize, spareKeys: usize, spareIndices: usize, start: i32, end: i32): void {
  if (end - start <= INSERTION_RUN) {
    insertionSort(keys, indices, start, end);
    return;
  }
  const middle = (start + end) >>> 1;
  mergeSort(keys, indices, spareKeys, spareIndices, start, middle);
  mergeSort(keys, indices, spareKeys, spareIndices, middle, end);
  if (load<f64>(doubleAt(keys, middle - 1)) <= load<f64>(doubleAt(keys, middle))) return;
  const count = middle - start;
  memory.copy(spareKeys, doubleAt(keys, start), doubleAt(0, count));
  memory.copy(spareIndices, intAt(indices, start), intAt(0, count));
  for (let left = 0, right = middle, out = start; left < count; out++) {
    const takesRight = i32(right < end) & i32(load<f64>(doubleAt(keys, right)) < load<f64>(doubleAt(spareKeys, left)));
    const key = load<f64>(select<usize>(doubleAt(keys, right), doubleAt(spareKeys, left), takesRight));
    const index = load<i32>(select<usize>(intAt(indices, right), intAt(spareIndices, left), takesRight));
    inline.always(put(keys, indices, out, key, index));
    right += takesRight;
    left += 1 - takesRight;
  }
}

/** Minus the number of places by which the keys `distance` before and after each of two push it up. */
function pushes(at: usize, own: v128, distance: usize): v128 {
  return i64x2.sub(f64x2.lt(v128.load(at + 8 * distance), own), f64x2.gt(v128.load(at - 8 * distance), own));
}

/** Moves every key to its final place, given that none is out of order with one more than `REACH` away. */
function settle(keys: usize, indices: usize, n: i32, values: usize, order: usize): void {
  for (let i = 0; i < n; i += 2) {
    const at = doubleAt(keys, i);
    const own = v128.load(at);
    const near = i64x2.add(inline.always(pushes(at, own, 1)), inline.always(pushes(at, own, 2)));
    const far = i64x2.add(inline.always(pushes(at, own, 3)), inline.always(pushes(at, own, 4)));
    const moves = i64x2.add(i64x2.add(near, far), inline.always(pushes(at, own, REACH)));
    const first = i - i32x4.extract_lane(moves, 0);
    const second = i + 1 - i32x4.extract_lane(moves, 2);
    inline.always(put(values, order, first, load<f64>(at), load<i32>(intAt(indices, i))));
    inline.always(put(values, order, second, load<f64>(at, 8), load<i32>(intAt(indices, i), 4)));
  }
}

/**
 * Sorts n ≥ 1 values in place, stably and with NaNs last, and writes where each came from to `order`.
 * `values`, `order` and `indices` hold n + 1 entries, `paddedKeys` n + 16, and `cursors` 2n + 1.
 */
export function sort(values: usize, n: i32, order: usize, paddedKeys: usize, indices: usize, cursors: usize): void {
  const last = 2 * n;
  const keys = doubleAt(paddedKeys, 8);
  for (let i = 0; i < 8; i++) {
    store<f64>(doubleAt(paddedKeys, i), -Infinity);
    store<f64>(doubleAt(keys, n + i), Infinity);
  }
  assignBuckets(values, n, last, order, cursors);
  let largest = 0;
  for (let bucket = 0, start = 0; bucket <= last; bucket++) {
    const size = load<i32>(intAt(cursors, bucket));
    store<i32>(intAt(cursors, bucket), start);
    start += size;
    largest = max(largest, size);
  }
  for (let i = 0; i < n; i++) {
    const cursor = intAt(cursors, load<i32>(intAt(order, i)));
    const place = load<i32>(cursor);
    store<i32>(cursor, place + 1);
    inline.always(put(keys, indices, place, load<f64>(doubleAt(values, i)), i));
  }
  for (let bucket = 0, start = 0; largest > REACH + 1 && bucket < last; bucket++) {
    const end = load<i32>(intAt(cursors, bucket));
    if (end - start > REACH + 1) mergeSort(keys, indices, values, order, start, end);
    start = end;
  }
  settle(keys, indices, n, values, order);
}
