// The four nearest neighbours, in the maximum norm, of every point (u, v) of a plane.
// The points are cut by rank in u into strips, and each strip is stored in ascending v between two infinite sentinels.
// A search scans outward from its own height in nearby strips. Two adjacent points are searched at once, one a lane.
import { intAt } from "./shared/integers";
import { doubleAt } from "./shared/lanes";

export { countWithin, gather } from "./shared/line-counts";

const POINT_BYTES: usize = 16;

function pair(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

/** Points each strip's cursor at its first slot. */
function rewind(cursors: usize, strips: i32, size: i32): void {
  for (let strip = 0; strip < strips; strip++) store<i32>(intAt(cursors, strip), strip * (size + 2) + 1);
}

/** Fills `points` and `owners` (the position of the point in each slot), and `stripOf` by position. */
export function layOut(
  u: usize,
  v: usize,
  orderU: usize,
  orderV: usize,
  n: i32,
  size: i32,
  stripOf: usize,
  cursors: usize,
  points: usize,
  owners: usize,
): void {
  const strips = (n + size - 1) / size;
  for (let strip = 0, rank = 0; strip < strips; strip++) {
    for (const end = min(n, rank + size); rank < end; rank++) {
      store<i32>(intAt(stripOf, load<i32>(intAt(orderU, rank))), strip);
    }
  }
  rewind(cursors, strips, size);
  for (let rank = 0; rank < n; rank++) {
    const position = load<i32>(intAt(orderV, rank));
    const cursor = intAt(cursors, load<i32>(intAt(stripOf, position)));
    const slot = load<i32>(cursor);
    store<i32>(cursor, slot + 1);
    store<i32>(intAt(owners, slot), position);
    store<f64>(doubleAt(points, 2 * slot), load<f64>(doubleAt(u, position)));
    store<f64>(doubleAt(points, 2 * slot), load<f64>(doubleAt(v, position)), 8);
  }
  for (let strip = 0; strip < strips; strip++) {
    store<f64>(doubleAt(points, 2 * strip * (size + 2)), -Infinity, 8);
    store<f64>(doubleAt(points, 2 * load<i32>(intAt(cursors, strip))), Infinity, 8);
  }
}

/** How far, in u, the points of a strip are at least from the two own points. */
function gapToStrip(sortedU: usize, size: i32, strip: i32, side: i32, ownU: v128): v128 {
  const nearestRank = side > 0 ? strip * size : strip * size + size - 1;
  return f64x2.abs(f64x2.sub(v128.load64_splat(doubleAt(sortedU, nearestRank)), ownU));
}

/** The fifth smallest distance, since a point finds itself. The five best are kept in order without a branch. */
function fourthDistance(
  points: usize,
  cursors: usize,
  sortedU: usize,
  strips: i32,
  size: i32,
  home: i32,
  ownU: v128,
  ownV: v128,
): v128 {
  let first = f64x2.splat(Infinity);
  let second = first;
  let third = first;
  let fourth = first;
  let fifth = first;
  for (let side = 1, strip = home; side >= -1; side -= 2, strip = home - 1) {
    for (; strip >= 0 && strip < strips; strip += side) {
      if (strip !== home && !v128.any_true(f64x2.lt(gapToStrip(sortedU, size, strip, side, ownU), fifth))) break;
      const start = doubleAt(points, 2 * load<i32>(intAt(cursors, strip)));
      for (let way = -1, at = start - POINT_BYTES; way <= 1; way += 2, at = start) {
        const direction = f64x2.splat(way as f64);
        for (; ; at += way * POINT_BYTES) {
          const rise = f64x2.sub(v128.load64_splat(at, 8), ownV);
          if (!v128.any_true(f64x2.lt(f64x2.mul(rise, direction), fifth))) break;
          const distance = f64x2.pmax(f64x2.abs(f64x2.sub(v128.load64_splat(at), ownU)), f64x2.abs(rise));
          fifth = f64x2.pmin(fifth, f64x2.pmax(fourth, distance));
          fourth = f64x2.pmin(fourth, f64x2.pmax(third, distance));
          third = f64x2.pmin(third, f64x2.pmax(second, distance));
          second = f64x2.pmin(second, f64x2.pmax(first, distance));
          first = f64x2.pmin(first, distance);
        }
      }
    }
  }
  return fifth;
}

let reachU = f64x2.splat(0);
let reachV = f64x2.splat(0);

/** Sets `reachU` and `reachV` to the extents of the points within the radius; `reachU` is −1 if there are too many. */
function measureBox(
  points: usize,
  cursors: usize,
  sortedU: usize,
  strips: i32,
  size: i32,
  home: i32,
  ownU: v128,
  ownV: v128,
  radius: v128,
): void {
  let extentU = f64x2.splat(0);
  let extentV = extentU;
  let found = i64x2.splat(0);
  for (let side = 1, strip = home; side >= -1; side -= 2, strip = home - 1) {
    for (; strip >= 0 && strip < strips; strip += side) {
      if (strip !== home && !v128.any_true(f64x2.le(gapToStrip(sortedU, size, strip, side, ownU), radius))) break;
      const start = doubleAt(points, 2 * load<i32>(intAt(cursors, strip)));
      for (let way = -1, at = start - POINT_BYTES; way <= 1; way += 2, at = start) {
        const direction = f64x2.splat(way as f64);
        for (; ; at += way * POINT_BYTES) {
          const rise = f64x2.sub(v128.load64_splat(at, 8), ownV);
          if (!v128.any_true(f64x2.le(f64x2.mul(rise, direction), radius))) break;
          const gapU = f64x2.abs(f64x2.sub(v128.load64_splat(at), ownU));
          const inside = f64x2.le(f64x2.pmax(gapU, f64x2.abs(rise)), radius);
          extentU = f64x2.pmax(extentU, v128.and(gapU, inside));
          extentV = f64x2.pmax(extentV, v128.and(f64x2.abs(rise), inside));
          found = i64x2.sub(found, inside);
        }
      }
    }
  }
  reachU = v128.bitselect(extentU, f64x2.splat(-1), i64x2.eq(found, i64x2.splat(5)));
  reachV = extentV;
}

/**
 * Writes, by position, the distance to the fourth neighbour to both radii; or with `perAxis`, how far the four reach
 * along each axis, with −1 in `radiiU` where a tie leaves the four in doubt. Needs at least five points.
 */
export function findRadii(
  points: usize,
  owners: usize,
  stripOf: usize,
  cursors: usize,
  sortedU: usize,
  orderV: usize,
  n: i32,
  size: i32,
  perAxis: bool,
  radiiU: usize,
  radiiV: usize,
): void {
  const strips = (n + size - 1) / size;
  rewind(cursors, strips, size);
  // Going up in v, every cursor stands at the height of the current point.
  for (let rank = 0; rank < n; rank++) {
    const home = load<i32>(intAt(stripOf, load<i32>(intAt(orderV, rank))));
    const upper = load<i32>(intAt(cursors, home));
    store<i32>(intAt(cursors, home), upper + 1);
    const place = upper - home * (size + 2) - 1;
    if ((place & 1) === 0 && home * size + place < n - 1) continue;
    const lower = upper - (place & 1);
    const ownU = pair(load<f64>(doubleAt(points, 2 * lower)), load<f64>(doubleAt(points, 2 * upper)));
    const ownV = pair(load<f64>(doubleAt(points, 2 * lower), 8), load<f64>(doubleAt(points, 2 * upper), 8));
    reachU = fourthDistance(points, cursors, sortedU, strips, size, home, ownU, ownV);
    reachV = reachU;
    if (perAxis) measureBox(points, cursors, sortedU, strips, size, home, ownU, ownV, reachU);
    v128.store64_lane(doubleAt(radiiU, load<i32>(intAt(owners, lower))), reachU, 0);
    v128.store64_lane(doubleAt(radiiU, load<i32>(intAt(owners, upper))), reachU, 1);
    v128.store64_lane(doubleAt(radiiV, load<i32>(intAt(owners, lower))), reachV, 0);
    v128.store64_lane(doubleAt(radiiV, load<i32>(intAt(owners, upper))), reachV, 1);
  }
}
