// Distances from one delay vector to all the others, and order statistics of such a row.
import { doubleAt } from "./shared/lanes";
import { addSquare, widen } from "./shared/norms";

/** row[j] for from ≤ j < to, and up to seven more: the squared differences from vector i, added in coordinate order. */
export function squaredRow(values: usize, delay: i32, dimension: i32, i: i32, from: i32, to: i32, row: usize): void {
  const stride = doubleAt(0, delay);
  const first = doubleAt(values, i);
  const end = first + stride * dimension;
  for (let j = from; j < to; j += 8) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let at = first, others = doubleAt(values, j); at < end; at += stride, others += stride) {
      const own = v128.load64_splat(at);
      a = addSquare(a, v128.load(others), own);
      b = addSquare(b, v128.load(others, 16), own);
      c = addSquare(c, v128.load(others, 32), own);
      d = addSquare(d, v128.load(others, 48), own);
    }
    storeEight(doubleAt(row, j), a, b, c, d);
  }
}

/** As `squaredRow`, for the largest coordinate difference. */
export function maximumRow(values: usize, delay: i32, dimension: i32, i: i32, from: i32, to: i32, row: usize): void {
  const stride = doubleAt(0, delay);
  const first = doubleAt(values, i);
  const end = first + stride * dimension;
  for (let j = from; j < to; j += 8) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let at = first, others = doubleAt(values, j); at < end; at += stride, others += stride) {
      const own = v128.load64_splat(at);
      a = widen(a, v128.load(others), own);
      b = widen(b, v128.load(others, 16), own);
      c = widen(c, v128.load(others, 32), own);
      d = widen(d, v128.load(others, 48), own);
    }
    storeEight(doubleAt(row, j), a, b, c, d);
  }
}

function storeEight(at: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(at, a);
  v128.store(at, b, 16);
  v128.store(at, c, 32);
  v128.store(at, d, 48);
}

/** Four 32-bit lanes, set where the double is at most the bound. */
function fourWithin(at: usize, bounds: v128): v128 {
  return i16x8.narrow_i32x4_s(f64x2.le(v128.load(at), bounds), f64x2.le(v128.load(at, 16), bounds));
}

/** A bit for each of the 64 doubles at `at` (or the `left` that remain), set if it is at most the bound. */
function bitsWithin(at: usize, left: i32, bounds: v128): u64 {
  let bits: u64 = 0;
  for (let shift = 0; shift < 64; shift += 16, at += 128) {
    const low = i16x8.narrow_i32x4_s(inline.always(fourWithin(at, bounds)), inline.always(fourWithin(at + 32, bounds)));
    const high = i16x8.narrow_i32x4_s(
      inline.always(fourWithin(at + 64, bounds)),
      inline.always(fourWithin(at + 96, bounds)),
    );
    bits |= u64(i8x16.bitmask(i8x16.narrow_i16x8_s(low, high))) << shift;
  }
  return left < 64 ? bits & ((u64(1) << left) - 1) : bits;
}

/** Lists the j in from … to − 1 with row[j] ≤ bound, and returns how many there are. */
export function positionsWithin(row: usize, from: i32, to: i32, bound: f64, positions: usize): i32 {
  const bounds = f64x2.splat(bound);
  let next = positions;
  for (let j = from; j < to; j += 64) {
    for (let bits = inline.always(bitsWithin(doubleAt(row, j), to - j, bounds)); bits !== 0; bits &= bits - 1) {
      store<i32>(next, j + i32(ctz(bits)));
      next += 4;
    }
  }
  return i32((next - positions) >> 2);
}

function appendWithin(row: usize, from: i32, to: i32, bound: f64, next: usize): usize {
  const bounds = f64x2.splat(bound);
  for (let j = from; j < to; j += 64) {
    const at = doubleAt(row, j);
    for (let bits = inline.always(bitsWithin(at, to - j, bounds)); bits !== 0; bits &= bits - 1) {
      store<f64>(next, load<f64>(doubleAt(at, i32(ctz(bits)))));
      next += 8;
    }
  }
  return next;
}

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

/**
 * The k-th smallest of row[from … to − 1] without row[skipFrom … skipTo]; there must be k such entries, none NaN.
 * The k smallest are left at the front of `kept`. A guess a little above the answer saves most of the work.
 */
export function kthSmallest(
  row: usize,
  from: i32,
  to: i32,
  skipFrom: i32,
  skipTo: i32,
  k: i32,
  guess: f64,
  kept: usize,
): f64 {
  let count = 0;
  for (let tries = 0, growth = 1.4; count < k && tries < 6; tries++, growth *= growth) {
    const middle = appendWithin(row, from, min(to, skipFrom), guess, kept);
    count = i32((appendWithin(row, max(from, skipTo + 1), to, guess, middle) - kept) >> 3);
    guess = guess > 0 && tries < 4 ? guess * growth : Infinity;
  }
  return count < k ? NaN : selectSmallest(kept, count, k);
}
