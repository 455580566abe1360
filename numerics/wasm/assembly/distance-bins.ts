// Sorts the delay vectors into shells around one of them.
import { doubleAt, laneSum } from "./shared/lanes";
import { squaredRow } from "./shared/rows";

/** Replaces row[0 … count − 1] by the Euclidean distances from vector i, and writes their sum and sum of squares. */
export function measure(values: usize, dimension: i32, i: i32, count: i32, row: usize, sums: usize): void {
  squaredRow(values, 1, dimension, i, 0, count, row);
  store<f64>(doubleAt(row, count), 0);
  let total = f64x2.splat(0);
  let squares = total;
  for (let at = row, end = doubleAt(row, count); at < end; at += 16) {
    const squared = v128.load(at);
    const distances = f64x2.sqrt(squared);
    v128.store(at, distances);
    total = f64x2.add(total, distances);
    squares = f64x2.add(squares, squared);
  }
  store<f64>(sums, laneSum(total));
  store<f64>(sums, laneSum(squares), 8);
}

function addTo(bins: usize, radii: usize, nearest: i32, distance: f64, powers: usize): void {
  const bin = bins + (((nearest + i32(distance > load<f64>(doubleAt(radii, nearest)))) as usize) << 5);
  v128.store(bin, f64x2.add(v128.load(bin), v128.load(powers)));
  store<i32>(bin, load<i32>(bin, 16) + 1, 16);
}

/**
 * Adds each vector's pair of `powers`, and a count, to the 32-byte bin of the first of the evenly spaced radii that
 * holds its distance; or to one more bin if none does.
 */
export function bin(row: usize, count: i32, powers: usize, radii: usize, last: i32, bins: usize): void {
  const first = v128.load64_splat(radii);
  const perUnit = f64x2.splat(f64(last) / (load<f64>(doubleAt(radii, last)) - load<f64>(radii)));
  const none = f64x2.splat(0);
  const top = f64x2.splat(f64(last));
  // Adding this rounds to a whole number and leaves it in the low bits.
  const rounder = f64x2.splat(6755399441055744);
  store<f64>(doubleAt(row, count), Infinity);
  for (let at = row, end = doubleAt(row, count); at < end; at += 16, powers += 32) {
    // The nearest radius holds the distance, or else is the one before the radius that does.
    const steps = f64x2.mul(f64x2.sub(v128.load(at), first), perUnit);
    const nearest = f64x2.add(f64x2.pmin(f64x2.pmax(none, steps), top), rounder);
    inline.always(addTo(bins, radii, i32x4.extract_lane(nearest, 0), load<f64>(at), powers));
    inline.always(addTo(bins, radii, i32x4.extract_lane(nearest, 2), load<f64>(at, 8), powers + 16));
  }
}
