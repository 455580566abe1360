// Counts close pairs of delay vectors 512 at a time. For one block of 512 vectors and one coordinate, entry e of a
// table is the bit set of the e vectors that are lowest in that coordinate; so the vectors in any interval are the
// difference of two entries, and those in a cube are the intersection of one such set for each coordinate.
import { intAt } from "./shared/integers";
import { doubleAt } from "./shared/lanes";
import { storeFour } from "./shared/rows";

const BLOCK = 512;
const RADII_AT_ONCE = 8;
const MAX_DIMENSIONS = 32;
const SET_BYTES: usize = 64;
const TABLE_BYTES: usize = ((BLOCK + 1) as usize) * SET_BYTES;
/** A sample's intervals, as the first rank and the end for each radius, fill one cache line. */
const INTERVAL_BYTES: usize = 64;

/** For one query and each radius, the vectors of the block that are still within it. */
const SETS = memory.data(64 * RADII_AT_ONCE, 64);
/** The pairs found with the present block, by dimension and radius. */
const FOUND = memory.data(8 * RADII_AT_ONCE * MAX_DIMENSIONS, 64);
/** Keeps `warm` from being optimised away. */
const UNREAD = memory.data(4, 4);

let length = 0;
let delay = 0;
let dimension = 0;
let firstCountedAxis = 0;
let window = 0;
let ranks: usize = 0;
let intervals: usize = 0;
/** A table and an index for time, and then for each coordinate. */
let tables: usize = 0;
let indices: usize = 0;
let indexBytes: usize = 0;

export function setPairs(n: i32, lag: i32, axes: i32, firstCounted: i32, apart: i32): void {
  length = n;
  delay = lag;
  dimension = axes;
  firstCountedAxis = firstCounted - 1;
  window = apart;
  indexBytes = doubleAt(0, (n >> 5) + 1);
}

/** The intervals and the tables are moved up to the next cache line, so each needs 64 spare bytes. */
export function setMemory(ranksAt: usize, intervalsAt: usize, indicesAt: usize, tablesAt: usize): void {
  ranks = ranksAt;
  intervals = (intervalsAt + 63) & ~63;
  indices = indicesAt;
  tables = (tablesAt + 63) & ~63;
}

/**
 * For each of the ascending values, the ranks within `radius` of it, as interval number `slot`.
 * Returns the number of pairs of values that are farther apart than that.
 */
export function findIntervals(ascending: usize, radius: f64, slot: i32): f64 {
  const base = doubleAt(intervals, slot);
  const n = length;
  let low = 0;
  let high = 0;
  let apart: i64 = 0;
  while (high < n) {
    store<i32>(base + (high as usize) * INTERVAL_BYTES, low);
    store<i32>(base + (low as usize) * INTERVAL_BYTES, high, 4);
    const inside = i32(load<f64>(doubleAt(ascending, high)) - load<f64>(doubleAt(ascending, low)) <= radius);
    apart += low & -inside;
    high += inside;
    low += 1 - inside;
  }
  for (; low < n; low++) store<i32>(base + (low as usize) * INTERVAL_BYTES, n, 4);
  return f64(apart);
}

/** The entry that holds the members below a rank. For every 32 ranks, an index has their bits and the count before. */
function entryOf(table: usize, index: usize, rank: i32): usize {
  const word = doubleAt(index, rank >> 5);
  return table + (((load<i32>(word, 4) + popcnt(load<i32>(word) & ((1 << rank) - 1))) as usize) << 6);
}

/** Fills table `number` and its index for the `size` vectors at `members`, which it ranks by `keys[position]`. */
export function buildTable(number: i32, members: usize, size: i32, keys: usize): void {
  const table = tables + (number as usize) * TABLE_BYTES;
  const index = indices + (number as usize) * indexBytes;
  memory.fill(index, 0, indexBytes);
  memory.fill(table, 0, ((size + 1) as usize) * SET_BYTES);
  for (let bit = 0; bit < size; bit++) {
    const rank = load<i32>(intAt(keys, load<i32>(intAt(members, bit))));
    store<i32>(doubleAt(index, rank >> 5), load<i32>(doubleAt(index, rank >> 5)) | (1 << rank));
  }
  for (let word = index, before = 0; word < index + indexBytes; word += 8) {
    store<i32>(word, before, 4);
    before += popcnt(load<i32>(word));
  }
  for (let bit = 0; bit < size; bit++) {
    const entry = inline.always(entryOf(table, index, load<i32>(intAt(keys, load<i32>(intAt(members, bit))))));
    store<u8>(entry + ((bit >> 3) as usize), i32(1) << (bit & 7), 64);
  }
  let a = i64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (let entry = table, last = table + (size as usize) * SET_BYTES; entry <= last; entry += SET_BYTES) {
    a = v128.or(a, v128.load(entry));
    b = v128.or(b, v128.load(entry, 16));
    c = v128.or(c, v128.load(entry, 32));
    d = v128.or(d, v128.load(entry, 48));
    inline.always(storeFour(entry, a, b, c, d));
  }
}

function bitsIn(set: usize): i64 {
  const low =
    popcnt(load<i64>(set)) + popcnt(load<i64>(set, 8)) + popcnt(load<i64>(set, 16)) + popcnt(load<i64>(set, 24));
  const high = popcnt(load<i64>(set, 32)) + popcnt(load<i64>(set, 40)) + popcnt(load<i64>(set, 48));
  return low + high + popcnt(load<i64>(set, 56));
}

function between(low: usize, high: usize, offset: usize): v128 {
  return v128.xor(v128.load(low + offset), v128.load(high + offset));
}

function addFound(axis: i32, k: i32, pairs: i64): void {
  const cell = doubleAt(FOUND, axis * RADII_AT_ONCE + k);
  store<i64>(cell, load<i64>(cell) + pairs);
}

/** Cuts the sets of radii `from` … `alive` − 1 by one coordinate, and returns how many radii still hold a vector. */
function cut(axis: i32, line: usize, from: i32, alive: i32): i32 {
  const table = tables + ((axis + 1) as usize) * TABLE_BYTES;
  const index = indices + ((axis + 1) as usize) * indexBytes;
  let holding = from;
  for (let k = from; k < alive; k++) {
    const set = SETS + ((k as usize) << 6);
    const low = inline.always(entryOf(table, index, load<i32>(doubleAt(line, k))));
    const high = inline.always(entryOf(table, index, load<i32>(doubleAt(line, k), 4)));
    const a = v128.and(v128.load(set), v128.xor(v128.load(low), v128.load(high)));
    const b = v128.and(v128.load(set, 16), v128.xor(v128.load(low, 16), v128.load(high, 16)));
    const c = v128.and(v128.load(set, 32), v128.xor(v128.load(low, 32), v128.load(high, 32)));
    const d = v128.and(v128.load(set, 48), v128.xor(v128.load(low, 48), v128.load(high, 48)));
    inline.always(storeFour(set, a, b, c, d));
    holding += i32(v128.any_true(v128.or(v128.or(a, b), v128.or(c, d))));
  }
  if (axis < firstCountedAxis) return holding;
  for (let k = from; k < holding; k++) addFound(axis, k, inline.always(bitsIn(SETS + ((k as usize) << 6))));
  return holding;
}

/** Starts each radius with the vectors of the block that are outside the query's window of time. */
function startSets(position: i32, size: i32, radii: i32): void {
  const everyone = tables + (size as usize) * SET_BYTES;
  const before = inline.always(entryOf(tables, indices, max(0, position - window)));
  const through = inline.always(entryOf(tables, indices, min(length, position + window + 1)));
  const a = v128.xor(v128.load(everyone), between(before, through, 0));
  const b = v128.xor(v128.load(everyone, 16), between(before, through, 16));
  const c = v128.xor(v128.load(everyone, 32), between(before, through, 32));
  const d = v128.xor(v128.load(everyone, 48), between(before, through, 48));
  for (let k = 0; k < radii; k++) inline.always(storeFour(SETS + ((k as usize) << 6), a, b, c, d));
}

function intervalsOf(sample: i32): usize {
  return intervals + (load<i32>(intAt(ranks, sample)) as usize) * INTERVAL_BYTES;
}

/** Reads a query's intervals all at once, so that the waits for memory overlap. */
function warm(position: i32): void {
  let total = 0;
  for (let axis = 1; axis < dimension; axis++) total += load<i32>(intervalsOf(position + axis * delay));
  store<i32>(UNREAD, total);
}

/**
 * Adds `weight` to counts[radius][dimension − 1] for each pair of one of the block's `size` vectors at `members` and
 * one of those from `first` to `end` − 1 in the same list, which ascends in the first coordinate. The radii descend.
 */
export function countBlock(
  members: usize,
  size: i32,
  first: i32,
  end: i32,
  radii: i32,
  weight: f64,
  counts: usize,
): void {
  const lowest = load<i32>(intAt(ranks, load<i32>(members)));
  const highest = load<i32>(intAt(ranks, load<i32>(intAt(members, size - 1))));
  memory.fill(FOUND, 0, 8 * RADII_AT_ONCE * dimension);
  for (let query = first, reaching = radii; query < end; query++) {
    const position = load<i32>(intAt(members, query));
    const line = intervalsOf(position);
    while (reaching > 0 && load<i32>(doubleAt(line, reaching - 1)) > highest) reaching--;
    if (reaching === 0) break;
    if (query + 1 < end) inline.always(warm(load<i32>(intAt(members, query + 1))));
    inline.always(startSets(position, size, reaching));
    // The larger radii mostly span the whole block in the first coordinate.
    let spanning = 0;
    while (spanning < reaching && load<i32>(doubleAt(line, spanning)) <= lowest) {
      if (load<i32>(doubleAt(line, spanning), 4) <= highest) break;
      spanning++;
    }
    if (firstCountedAxis === 0) for (let k = 0, pairs = bitsIn(SETS); k < spanning; k++) addFound(0, k, pairs);
    for (let axis = 0, alive = reaching; axis < dimension && alive > 0; axis++, spanning = 0) {
      alive = inline.always(cut(axis, intervalsOf(position + axis * delay), spanning, alive));
    }
  }
  for (let k = 0; k < radii; k++) {
    for (let axis = 0; axis < dimension; axis++) {
      const cell = doubleAt(counts, k * dimension + axis);
      store<f64>(cell, load<f64>(cell) + weight * f64(load<i64>(doubleAt(FOUND, axis * RADII_AT_ONCE + k))));
    }
  }
}
