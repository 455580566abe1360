// Points are stored twice, in order of their first coordinate: as columns to test, and as rows to add up.
// A row holds a point's coordinates and then a 1, which counts it, padded to whole vectors.
import { doubleAt } from "./shared/lanes";

/** Lists the points from `first` to before `end` that are within the radius of point i. Returns the list's end. */
function listNear(
  columns: usize,
  stride: i32,
  dimension: i32,
  i: i32,
  first: i32,
  end: i32,
  radius: f64,
  list: usize,
): usize {
  const radii = f64x2.splat(radius);
  const step = (<usize>stride) << 3;
  const ownAt = doubleAt(columns, i);
  const bytes = step * dimension;
  for (let j = first; j < end; j += 8) {
    const block = doubleAt(columns, j);
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let axis = step; axis < bytes; axis += step) {
      const own = v128.load64_splat(ownAt + axis);
      a = f64x2.pmax(f64x2.abs(f64x2.sub(v128.load(block + axis), own)), a);
      b = f64x2.pmax(f64x2.abs(f64x2.sub(v128.load(block + axis, 16), own)), b);
      c = f64x2.pmax(f64x2.abs(f64x2.sub(v128.load(block + axis, 32), own)), c);
      d = f64x2.pmax(f64x2.abs(f64x2.sub(v128.load(block + axis, 48), own)), d);
    }
    let near =
      i64x2.bitmask(f64x2.le(a, radii)) |
      (i64x2.bitmask(f64x2.le(b, radii)) << 2) |
      (i64x2.bitmask(f64x2.le(c, radii)) << 4) |
      (i64x2.bitmask(f64x2.le(d, radii)) << 6);
    if (end - j < 8) near &= (1 << (end - j)) - 1;
    for (; near !== 0; near &= near - 1, list += 4) store<i32>(list, j + ctz(near));
  }
  return list;
}

/** Adds to the row of `totals` of each point the rows of all the others within the radius, in the maximum norm. */
export function addNeighbours(
  columns: usize,
  stride: i32,
  count: i32,
  dimension: i32,
  radius: f64,
  rows: usize,
  totals: usize,
  width: i32,
  list: usize,
): void {
  const rowBytes = (<usize>width) << 3;
  for (let i = 0, end = 0; i < count; i++) {
    const key = load<f64>(doubleAt(columns, i));
    while (end < count && load<f64>(doubleAt(columns, end)) - key <= radius) end++;
    const listEnd = listNear(columns, stride, dimension, i, i + 1, end, radius, list);
    for (let pair: usize = 0; pair < rowBytes; pair += 16) {
      const own = v128.load(rows + i * rowBytes + pair);
      let total = v128.load(totals + i * rowBytes + pair);
      for (let entry = list; entry < listEnd; entry += 4) {
        const other = load<u32>(entry) * rowBytes + pair;
        total = f64x2.add(total, v128.load(rows + other));
        v128.store(totals + other, f64x2.add(v128.load(totals + other), own));
      }
      v128.store(totals + i * rowBytes + pair, total);
    }
  }
}
