// Distances from one delay vector to all the others, and order statistics of such a row.
import { doubleAt } from "./shared/lanes";
import { widen } from "./shared/norms";
import { bitsWithin, squaredRow, storeFour } from "./shared/rows";
import { selectSmallest } from "./shared/select";

export { selectSmallest, squaredRow };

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
    inline.always(storeFour(doubleAt(row, j), a, b, c, d));
  }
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

/** `found`, plus the entries within the bound; it stops counting at `enough`. */
function countWithin(row: usize, from: i32, to: i32, bound: f64, found: i32, enough: i32): i32 {
  const bounds = f64x2.splat(bound);
  for (let j = from; j < to && found < enough; j += 64) {
    found += i32(popcnt(inline.always(bitsWithin(doubleAt(row, j), to - j, bounds))));
  }
  return found;
}

/**
 * The k-th smallest of row[from … to − 1] without row[skipFrom … skipTo]; there must be k such entries, none NaN.
 * The k smallest are left at the front of `kept`. A guess at the answer, or a little above, saves most of the work.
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
  const pause = min(to, skipFrom);
  const resume = max(from, skipTo + 1);
  for (let tries = 0, growth = 1.4; tries < 6; tries++, growth *= growth) {
    // Very many entries may equal the guess, so those are counted and not listed.
    const justBelow = guess > 0 ? reinterpret<f64>(reinterpret<i64>(guess) - 1) : -1;
    const middle = appendWithin(row, from, pause, justBelow, kept);
    let count = i32((appendWithin(row, resume, to, justBelow, middle) - kept) >> 3);
    if (count >= k) return selectSmallest(kept, count, k);
    if (countWithin(row, resume, to, guess, countWithin(row, from, pause, guess, 0, k), k) >= k) {
      for (; count < k; count++) store<f64>(doubleAt(kept, count), guess);
      return guess;
    }
    guess = guess > 0 && tries < 4 ? guess * growth : Infinity;
  }
  return NaN;
}
