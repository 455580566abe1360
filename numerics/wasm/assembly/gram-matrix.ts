// A symmetric matrix is kept as its strict lower triangle, row after row: row i has i entries.
import { expPair } from "./shared/exp";
import { doubleAt, laneSum } from "./shared/lanes";

function rowOf(triangle: usize, i: i32): usize {
  return doubleAt(triangle, (i * (i - 1)) >> 1);
}

/**
 * Row i of the squared distances between n points, stored a coordinate after another.
 * It may write three doubles too many, so rows are filled in order.
 */
export function squaredDistanceRow(coordinates: usize, n: i32, dimension: i32, i: i32, triangle: usize): void {
  const row = rowOf(triangle, i);
  for (let j = 0; j < i; j += 4) {
    let first = f64x2.splat(0);
    let second = first;
    for (let k = 0, axis = coordinates; k < dimension; k++, axis = doubleAt(axis, n)) {
      const own = v128.load64_splat(doubleAt(axis, i));
      const a = f64x2.sub(v128.load(doubleAt(axis, j)), own);
      const b = f64x2.sub(v128.load(doubleAt(axis, j), 16), own);
      first = f64x2.add(first, f64x2.mul(a, a));
      second = f64x2.add(second, f64x2.mul(b, b));
    }
    v128.store(doubleAt(row, j), first);
    v128.store(doubleAt(row, j), second, 16);
  }
}

/** Replaces each entry d of row i by exp(rate·d), and returns the sum of their squares. */
export function exponentiateRow(triangle: usize, i: i32, rate: f64): f64 {
  const row = rowOf(triangle, i);
  const rates = f64x2.splat(rate);
  let squares = f64x2.splat(0);
  let j = 0;
  for (; j + 1 < i; j += 2) {
    const entries = inline.always(expPair(f64x2.mul(rates, v128.load(doubleAt(row, j)))));
    v128.store(doubleAt(row, j), entries);
    squares = f64x2.add(squares, f64x2.mul(entries, entries));
  }
  if (j === i) return laneSum(squares);
  const last = f64x2.extract_lane(expPair(f64x2.splat(rate * load<f64>(doubleAt(row, j)))), 0);
  store<f64>(doubleAt(row, j), last);
  return laneSum(squares) + last * last;
}

/** Adds to y what row i, from column `from`, and its mirror image give in the product with x. */
function multiplyRowTail(triangle: usize, i: i32, from: i32, x: usize, y: usize, dot: f64): void {
  const row = rowOf(triangle, i);
  const own = load<f64>(doubleAt(x, i));
  for (let j = from; j < i; j++) {
    const entry = load<f64>(doubleAt(row, j));
    dot += entry * load<f64>(doubleAt(x, j));
    store<f64>(doubleAt(y, j), load<f64>(doubleAt(y, j)) + entry * own);
  }
  store<f64>(doubleAt(y, i), dot + own);
}

/** y = Kx for the matrix with this triangle and a unit diagonal. Four rows share each load of x and y. */
export function multiply(triangle: usize, n: i32, x: usize, y: usize): void {
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    const row0 = rowOf(triangle, i);
    const row1 = rowOf(triangle, i + 1);
    const row2 = rowOf(triangle, i + 2);
    const row3 = rowOf(triangle, i + 3);
    const x0 = v128.load64_splat(doubleAt(x, i));
    const x1 = v128.load64_splat(doubleAt(x, i + 1));
    const x2 = v128.load64_splat(doubleAt(x, i + 2));
    const x3 = v128.load64_splat(doubleAt(x, i + 3));
    let dot0 = f64x2.splat(0);
    let dot1 = dot0;
    let dot2 = dot0;
    let dot3 = dot0;
    for (let at: usize = 0, end = doubleAt(0, i); at < end; at += 16) {
      const xs = v128.load(x + at);
      const a = v128.load(row0 + at);
      const b = v128.load(row1 + at);
      dot0 = f64x2.add(dot0, f64x2.mul(a, xs));
      dot1 = f64x2.add(dot1, f64x2.mul(b, xs));
      const upper = f64x2.add(f64x2.mul(a, x0), f64x2.mul(b, x1));
      const c = v128.load(row2 + at);
      const d = v128.load(row3 + at);
      dot2 = f64x2.add(dot2, f64x2.mul(c, xs));
      dot3 = f64x2.add(dot3, f64x2.mul(d, xs));
      const lower = f64x2.add(f64x2.mul(c, x2), f64x2.mul(d, x3));
      v128.store(y + at, f64x2.add(v128.load(y + at), f64x2.add(upper, lower)));
    }
    multiplyRowTail(triangle, i, i, x, y, laneSum(dot0));
    multiplyRowTail(triangle, i + 1, i, x, y, laneSum(dot1));
    multiplyRowTail(triangle, i + 2, i, x, y, laneSum(dot2));
    multiplyRowTail(triangle, i + 3, i, x, y, laneSum(dot3));
  }
  for (; i < n; i++) multiplyRowTail(triangle, i, 0, x, y, 0);
}
