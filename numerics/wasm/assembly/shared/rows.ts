import { doubleAt } from "./lanes";
import { addSquare } from "./norms";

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
    inline.always(storeFour(doubleAt(row, j), a, b, c, d));
  }
}

export function storeFour(at: usize, a: v128, b: v128, c: v128, d: v128): void {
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
export function bitsWithin(at: usize, left: i32, bounds: v128): u64 {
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
