// How many values of an ascending list lie within a radius of each. An index of evenly spaced cells says where to
// look; the differences themselves decide, since the neighbour that set a radius lies exactly on it.
import { intAt } from "./integers";
import { doubleAt } from "./lanes";

/** Adding it leaves a small number, rounded, in the low bits. */
const TO_INTEGER: f64 = 6755399441055744;

/** Writes the values in order, with −∞ before them and four +∞ after. */
export function gather(values: usize, order: usize, n: i32, ascending: usize): void {
  store<f64>(ascending - 8, -Infinity);
  for (let rank = 0; rank < n; rank++) {
    store<f64>(doubleAt(ascending, rank), load<f64>(doubleAt(values, load<i32>(intAt(order, rank)))));
  }
  for (let rank = n; rank < n + 4; rank++) store<f64>(doubleAt(ascending, rank), Infinity);
}

/** The cells of two values, in the 32-bit lanes 0 and 2. A NaN goes to cell 0. */
function cellsOf(values: v128, lowest: v128, scale: v128, lastCell: v128): v128 {
  const places = f64x2.pmax(f64x2.splat(0), f64x2.mul(f64x2.sub(values, lowest), scale));
  return f64x2.add(f64x2.pmin(places, lastCell), f64x2.splat(TO_INTEGER));
}

/** The number of values with value − own < bound; it is expected among the ranks of the cell at `cell`. */
function countLess(ascending: usize, n: i32, cell: usize, own: f64, bound: f64): i32 {
  let low = load<i32>(cell);
  if (!(load<f64>(doubleAt(ascending, low) - 8) - own < bound)) low = 0;
  const owns = f64x2.splat(own);
  const bounds = f64x2.splat(bound);
  const near = i64x2.bitmask(f64x2.lt(f64x2.sub(v128.load(doubleAt(ascending, low)), owns), bounds));
  const far = i64x2.bitmask(f64x2.lt(f64x2.sub(v128.load(doubleAt(ascending, low), 16), owns), bounds));
  if (far !== 3) return low + popcnt(near | (far << 2));
  let high = load<i32>(cell, 4);
  if (load<f64>(doubleAt(ascending, high)) - own < bound) high = n;
  for (let span = high - low; span > 1; span -= span >> 1) {
    low += (span >> 1) & -((load<f64>(doubleAt(ascending, low + (span >> 1))) - own < bound) as i32);
  }
  return low + 1;
}

/**
 * By position, how many of the others differ from a value by less than its radius, or by no more if `closed`.
 * `index` is room for 2n + 2 integers.
 */
export function countWithin(
  ascending: usize,
  order: usize,
  radii: usize,
  n: i32,
  closed: bool,
  index: usize,
  counts: usize,
): void {
  const lowest = v128.load64_splat(ascending);
  const lastCell = f64x2.splat((2 * n) as f64);
  const scale = f64x2.div(lastCell, f64x2.sub(v128.load64_splat(doubleAt(ascending, n - 1)), lowest));
  memory.fill(index, 0, intAt(0, 2 * n + 2));
  for (let rank = 0; rank < n; rank++) {
    const cell = i32x4.extract_lane(cellsOf(v128.load64_splat(doubleAt(ascending, rank)), lowest, scale, lastCell), 0);
    store<i32>(intAt(index, cell + 1), rank + 1);
  }
  for (let cell = 1, below = 0; cell <= 2 * n + 1; cell++) {
    below = max(below, load<i32>(intAt(index, cell)));
    store<i32>(intAt(index, cell), below);
  }
  for (let rank = 0; rank < n; rank++) {
    const position = load<i32>(intAt(order, rank));
    const own = load<f64>(doubleAt(ascending, rank));
    const radius = load<f64>(doubleAt(radii, position));
    // Being at most a number is being less than the next double.
    const lower = -reinterpret<f64>(reinterpret<i64>(radius) - (!closed as i64));
    const upper = reinterpret<f64>(reinterpret<i64>(radius) + (closed as i64));
    let others = 0;
    if (upper > 0) {
      const ends = f64x2.add(f64x2.splat(own), f64x2.replace_lane(f64x2.splat(lower), 1, upper));
      const cells = cellsOf(ends, lowest, scale, lastCell);
      const from = countLess(ascending, n, intAt(index, i32x4.extract_lane(cells, 0)), own, lower);
      others = countLess(ascending, n, intAt(index, i32x4.extract_lane(cells, 2)), own, upper) - from - 1;
    }
    store<i32>(intAt(counts, position), others);
  }
}
