// A two-way table of the pairs (early(t), late(t + lag)) of bin numbers, and its weight: a sum over the cells of a
// function of their counts. `steps` holds what one more pair adds to a cell's weight, by the cell's count.
import { intAt } from "./shared/integers";
import { doubleAt } from "./shared/lanes";

/** Puts the samples with the ranks from `start` up to `end` in one bin. */
export function assignBin(bins: usize, order: usize, start: i32, end: i32, bin: i32): void {
  for (let rank = start; rank < end; rank++) store<i32>(intAt(bins, load<i32>(intAt(order, rank))), bin);
}

function enter(cell: usize, steps: usize): f64 {
  const count = load<i32>(cell);
  store<i32>(cell, count + 1);
  return load<f64>(doubleAt(steps, count));
}

function leave(cell: usize, steps: usize): f64 {
  const count = load<i32>(cell) - 1;
  store<i32>(cell, count);
  return load<f64>(doubleAt(steps, count));
}

/** Fills the table with `count` pairs. The weight is added up on the way, which spares a pass over the empty cells. */
export function fillTable(early: usize, late: usize, count: i32, width: i32, table: usize, steps: usize): f64 {
  memory.fill(table, 0, intAt(0, width * width));
  const rowBytes = i32x4.splat(4 * width);
  const base = i32x4.splat(table as i32);
  let even: f64 = 0;
  let odd: f64 = 0;
  let t = 0;
  for (; t + 4 <= count; t += 4) {
    const rows = i32x4.add(base, i32x4.mul(v128.load(intAt(early, t)), rowBytes));
    const cells = i32x4.add(rows, i32x4.shl(v128.load(intAt(late, t)), 2));
    even += enter(i32x4.extract_lane(cells, 0), steps) + enter(i32x4.extract_lane(cells, 1), steps);
    odd += enter(i32x4.extract_lane(cells, 2), steps) + enter(i32x4.extract_lane(cells, 3), steps);
  }
  for (; t < count; t++) {
    even += enter(intAt(table, load<i32>(intAt(early, t)) * width + load<i32>(intAt(late, t))), steps);
  }
  return even + odd;
}

/** Lists the times whose next sample lies in another bin, latest first, and counts them; it gives up past `most`. */
export function listChanges(bins: usize, length: i32, most: i32, times: usize): i32 {
  let count = 0;
  for (let t = length - 2; t >= 0 && count <= most; t--) {
    store<i32>(intAt(times, count), t);
    count += (load<i32>(intAt(bins, t)) !== load<i32>(intAt(bins, t), 4)) as i32;
  }
  return count;
}

/**
 * Takes the table from `lag` to the next, and returns the gain in weight: the last pair leaves, and pairs move where
 * the later sample changes bin.
 */
export function advanceLag(
  early: usize,
  late: usize,
  length: i32,
  lag: i32,
  changes: usize,
  changeCount: i32,
  width: i32,
  table: usize,
  steps: usize,
): f64 {
  const lastCell = load<i32>(intAt(early, length - 1 - lag)) * width + load<i32>(intAt(late, length - 1));
  let gain = -leave(intAt(table, lastCell), steps);
  for (let i = 0; i < changeCount; i++) {
    const later = load<i32>(intAt(changes, i));
    if (later < lag) break;
    const row = intAt(table, load<i32>(intAt(early, later - lag)) * width);
    const lost = leave(intAt(row, load<i32>(intAt(late, later))), steps);
    gain += enter(intAt(row, load<i32>(intAt(late, later), 4)), steps) - lost;
  }
  return gain;
}
