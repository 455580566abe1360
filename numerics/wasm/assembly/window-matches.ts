// A row of bits says which of a block of samples are close to one sample. Each 64-bit lane starts `step` samples on.
import { intAt } from "./shared/integers";
import { doubleAt } from "./shared/lanes";

/** From the order that sorts the values: each one's rank, and the ranks from `lows` to before `highs` close to it. */
export function findBands(
  values: usize,
  order: usize,
  n: i32,
  tolerance: f64,
  ascending: usize,
  ranks: usize,
  lows: usize,
  highs: usize,
): void {
  for (let rank = 0; rank < n; rank++) {
    const t = load<i32>(intAt(order, rank));
    store<f64>(doubleAt(ascending, rank), load<f64>(doubleAt(values, t)));
    store<i32>(intAt(ranks, t), rank);
  }
  store<f64>(doubleAt(ascending, n), Infinity);
  // A merge of the values with their upper bounds, in which no branch hangs on the data.
  for (let low = 0, high = 0; low < n; ) {
    const isClose = i32(load<f64>(doubleAt(ascending, high)) - load<f64>(doubleAt(ascending, low)) < tolerance);
    store<i32>(intAt(highs, load<i32>(intAt(order, low))), high);
    store<i32>(intAt(lows, select<i32>(load<i32>(intAt(order, high)), n, isClose)), low);
    high += isClose;
    low += 1 - isClose;
  }
}

function vectorAt(array: usize, index: i32): usize {
  return array + ((index as usize) << 4);
}

function toggle(address: usize, bit: i32): void {
  store<u64>(address, load<u64>(address) ^ ((1 as u64) << (bit as u64)));
}

/** The row of each rank. A sample's bit is on from the rank in `lows` to just before that in `highs`. */
function fillRowsByRank(lows: usize, highs: usize, n: i32, start: i32, step: i32, byRank: usize): void {
  memory.fill(byRank, 0, ((n + 1) as usize) << 4);
  for (let lane = 0; lane < 2; lane++) {
    const offset = (lane as usize) << 3;
    for (let bit = 0, t = start + lane * step; bit < 64 && t < n; bit++, t++) {
      toggle(vectorAt(byRank, load<i32>(intAt(lows, t))) + offset, bit);
      toggle(vectorAt(byRank, load<i32>(intAt(highs, t))) + offset, bit);
    }
  }
  let row = i64x2.splat(0);
  for (let at = byRank, end = vectorAt(byRank, n); at < end; at += 16) {
    row = v128.xor(row, v128.load(at));
    v128.store(at, row);
  }
}

/** The rows of the times before `end`, for windows of one sample. */
function gatherRows(ranks: usize, byRank: usize, end: i32, rows: usize): void {
  for (let t = 0; t < end; t++) v128.store(vectorAt(rows, t), v128.load(vectorAt(byRank, load<i32>(intAt(ranks, t)))));
}

/** Two windows match for one more sample if they match, and so do the windows one step later. */
function lengthened(row: v128, nextRow: v128): v128 {
  return v128.and(row, i64x2.shr_u(nextRow, 1));
}

/** Lanes overlap, so that every window that is counted lies within one. These bits belong to the lane itself. */
function countedBits(longest: i32): v128 {
  return i64x2.splat((u64.MAX_VALUE >> ((longest - 1) as u64)) as i64);
}

function bitCount(bits: v128): i32 {
  return (popcnt(i64x2.extract_lane(bits, 0)) + popcnt(i64x2.extract_lane(bits, 1))) as i32;
}

/**
 * Adds the matches of every window of 2 to `longest` samples, itself included, to `tallies`, n entries a length.
 * `byRank` and `rows` hold n + 1 zeroed vectors.
 */
export function tallyMatches(
  ranks: usize,
  lows: usize,
  highs: usize,
  n: i32,
  longest: i32,
  byRank: usize,
  rows: usize,
  tallies: usize,
): void {
  const step = 65 - longest;
  const counted = countedBits(longest);
  for (let start = 0; start < n; start += 2 * step) {
    fillRowsByRank(lows, highs, n, start, step, byRank);
    gatherRows(ranks, byRank, n, rows);
    for (let length = 2; length <= longest; length++) {
      const tally = intAt(tallies, (length - 1) * n);
      for (let t = 0; t < n; t++) {
        const row = lengthened(v128.load(vectorAt(rows, t)), v128.load(vectorAt(rows, t), 16));
        v128.store(vectorAt(rows, t), row);
        store<i32>(intAt(tally, t), load<i32>(intAt(tally, t)) + bitCount(v128.and(row, counted)));
      }
    }
  }
}

/**
 * Lengthens the rows from `to` − 1 down to `from` by two samples, and adds `weight` times the matches at the two
 * lengths to two totals. `later` holds the row of time `to` at the old length and at one more; it is moved on to `from`.
 */
function lengthenTwice(rows: usize, from: i32, to: i32, later: usize, counted: v128, weight: f64, totals: usize): void {
  let nextRow = v128.load(later);
  let nextLonger = v128.load(later, 16);
  let shorterMatches = 0;
  let longerMatches = 0;
  for (let t = to - 1; t >= from; t--) {
    const row = v128.load(vectorAt(rows, t));
    const longer = lengthened(row, nextRow);
    const longest = lengthened(longer, nextLonger);
    v128.store(vectorAt(rows, t), longest);
    shorterMatches += bitCount(v128.and(longer, counted));
    longerMatches += bitCount(v128.and(longest, counted));
    nextRow = row;
    nextLonger = longer;
  }
  v128.store(later, nextRow);
  v128.store(later, nextLonger, 16);
  v128.store(totals, f64x2.add(v128.load(totals), f64x2(weight * shorterMatches, weight * longerMatches)));
}

/**
 * Adds the ordered pairs of matching windows of 2 to `longest` samples, each window with itself included, to the doubles
 * `totals`, one a length and one spare. A pair across two blocks is found once and counts twice. `later` holds two vectors.
 */
export function totalMatches(
  ranks: usize,
  lows: usize,
  highs: usize,
  n: i32,
  longest: i32,
  byRank: usize,
  rows: usize,
  later: usize,
  totals: usize,
): void {
  const step = 65 - longest;
  const counted = countedBits(longest);
  for (let start = 0; start < n; start += 2 * step) {
    const countedEnd = min(n, start + 2 * step);
    const end = min(n, countedEnd + longest);
    fillRowsByRank(lows, highs, n, start, step, byRank);
    gatherRows(ranks, byRank, end, rows);
    for (let length = 2; length <= longest; length += 2) {
      const total = doubleAt(totals, length - 1);
      memory.fill(later, 0, 32);
      lengthenTwice(rows, countedEnd, end, later, counted, 0, total);
      lengthenTwice(rows, start, countedEnd, later, counted, 1, total);
      lengthenTwice(rows, 0, start, later, counted, 2, total);
    }
  }
}
