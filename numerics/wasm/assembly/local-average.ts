// Points are sorted by their first coordinate, so a ball in the maximum norm lies within one band of them.
import { doubleAt, laneSum } from "./shared/lanes";

/** Widens a band, relative to its edges' size, by more than rounding can move them. */
const SLACK: f64 = 1e-15;

/** A place at or just before the first key that reaches the bound. */
function placeBefore(keys: usize, n: i32, bound: f64): i32 {
  let place = 0;
  for (let remaining = n; remaining > 1; remaining -= remaining >> 1) {
    const middle = place + (remaining >> 1);
    place = select<i32>(middle, place, load<f64>(doubleAt(keys, middle)) < bound);
  }
  return place;
}

/** Distances from the query of the points from `start` to `end`, eight at a time. */
function measureBand(
  columns: usize,
  stride: i32,
  dimension: i32,
  query: usize,
  start: i32,
  end: i32,
  distances: usize,
): void {
  for (let place = start; place < end; place += 8) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let axis = 0, at = doubleAt(columns, place); axis < dimension; axis++, at = doubleAt(at, stride)) {
      const centre = v128.load64_splat(doubleAt(query, axis));
      a = f64x2.pmax(a, f64x2.abs(f64x2.sub(v128.load(at), centre)));
      b = f64x2.pmax(b, f64x2.abs(f64x2.sub(v128.load(at, 16), centre)));
      c = f64x2.pmax(c, f64x2.abs(f64x2.sub(v128.load(at, 32), centre)));
      d = f64x2.pmax(d, f64x2.abs(f64x2.sub(v128.load(at, 48), centre)));
    }
    const out = doubleAt(distances, place);
    v128.store(out, a);
    v128.store(out, b, 16);
    v128.store(out, c, 32);
    v128.store(out, d, 48);
  }
}

function countWithin(distances: usize, start: i32, end: i32, radius: f64): i32 {
  const limit = f64x2.splat(radius);
  let counts = i64x2.splat(0);
  for (let at = doubleAt(distances, start); at < doubleAt(distances, end); at += 64) {
    const first = i64x2.add(f64x2.le(v128.load(at), limit), f64x2.le(v128.load(at, 16), limit));
    const second = i64x2.add(f64x2.le(v128.load(at, 32), limit), f64x2.le(v128.load(at, 48), limit));
    counts = i64x2.sub(counts, i64x2.add(first, second));
  }
  return (i64x2.extract_lane(counts, 0) + i64x2.extract_lane(counts, 1)) as i32;
}

function sumWithin(distances: usize, responses: usize, start: i32, end: i32, radius: f64): f64 {
  const limit = f64x2.splat(radius);
  let first = f64x2.splat(0);
  let second = first;
  for (let place = start; place < end; place += 4) {
    const distance = doubleAt(distances, place);
    const response = doubleAt(responses, place);
    first = f64x2.add(first, v128.and(v128.load(response), f64x2.le(v128.load(distance), limit)));
    second = f64x2.add(second, v128.and(v128.load(response, 16), f64x2.le(v128.load(distance, 16), limit)));
  }
  return laneSum(f64x2.add(first, second));
}

/**
 * Finds, starting from `guess`, the first radius that holds `fewest` points, and returns its index. The mean response
 * within it is written after the query. The columns end in at least seven infinities; the last radius must suffice.
 */
export function averageNear(
  keys: usize,
  n: i32,
  columns: usize,
  stride: i32,
  dimension: i32,
  responses: usize,
  distances: usize,
  query: usize,
  radii: usize,
  guess: i32,
  fewest: i32,
): i32 {
  const key = load<f64>(query);
  let level = guess - 1;
  let start = 0;
  let end = 0;
  let count = 0;
  while (count < fewest) {
    const radius = load<f64>(doubleAt(radii, ++level));
    const reach = radius + SLACK * (abs(key) + radius);
    start = placeBefore(keys, n, key - reach);
    end = placeBefore(keys, n, key + reach) + 1;
    measureBand(columns, stride, dimension, query, start, end, distances);
    count = countWithin(distances, start, end, radius);
  }
  for (; level > 0 && level <= guess; level--) {
    const closer = countWithin(distances, start, end, load<f64>(doubleAt(radii, level - 1)));
    if (closer < fewest) break;
    count = closer;
  }
  const total = sumWithin(distances, responses, start, end, load<f64>(doubleAt(radii, level)));
  store<f64>(doubleAt(query, dimension), total / count);
  return level;
}
