// Counts close pairs of delay vectors 512 at a time. For one block of 512 vectors and one coordinate, entry e of a
// table is the bit set of the e vectors that are lowest in that coordinate; so the vectors in any interval are the
// difference of two entries, and those in a cube are the intersection of one such set for each coordinate.
import { intAt } from "./shared/integers";
import { doubleAt } from "./shared/lanes";

const BLOCK = 512;
const SET_BYTES: usize = 64;
const TABLE_BYTES: usize = (BLOCK + 1) * SET_BYTES;
/** A sample's intervals, as the first rank and the end for each of eight radii, fill one cache line. */
const INTERVAL_BYTES: usize = 64;

/** For each of the n ascending values, the ranks within `radius` of it, as interval number `slot`. */
export function findIntervals(ascending: usize, n: i32, radius: f64, slot: i32, intervals: usize): void {
  const base = doubleAt(intervals, slot);
  let low = 0;
  let high = 0;
  while (high < n) {
    store<i32>(base + (high as usize) * INTERVAL_BYTES, low);
    store<i32>(base + (low as usize) * INTERVAL_BYTES, high, 4);
    const inside = i32(load<f64>(doubleAt(ascending, high)) - load<f64>(doubleAt(ascending, low)) <= radius);
    high += inside;
    low += 1 - inside;
  }
  for (; low < n; low++) store<i32>(base + (low as usize) * INTERVAL_BYTES, n, 4);
}

/**
 * Fills the table of one coordinate for the `size` vectors at `members`, whose ranks are `ranks[position]`, and the
 * index from each rank 0 … n to the offset of the entry that holds the members below it.
 */
export function buildTable(members: usize, size: i32, ranks: usize, n: i32, index: usize, table: usize): void {
  memory.fill(index, 0, ((n + 1) as usize) << 1);
  for (let bit = 0; bit < size; bit++) {
    const rank = load<i32>(intAt(ranks, load<i32>(intAt(members, bit))));
    store<u16>(index + ((rank as usize) << 1), bit + 1, 2);
  }
  let entry = table;
  for (let at = index, end = index + ((n as usize) << 1); at <= end; at += 2) {
    const mark = load<u16>(at) as usize;
    if (mark !== 0) {
      v128.store(entry, v128.load(entry), 64);
      v128.store(entry, v128.load(entry, 16), 80);
      v128.store(entry, v128.load(entry, 32), 96);
      v128.store(entry, v128.load(entry, 48), 112);
      entry += SET_BYTES;
      const byte = entry + ((mark - 1) >> 3);
      store<u8>(byte, (load<u8>(byte) as u32) | (1 << (((mark - 1) as u32) & 7)));
    }
    store<u16>(at, entry - table);
  }
}

function entryOf(table: usize, index: usize, rank: i32): usize {
  return table + (load<u16>(index + ((rank as usize) << 1)) as usize);
}

function bitCount(set: v128): i64 {
  return popcnt(i64x2.extract_lane(set, 0)) + popcnt(i64x2.extract_lane(set, 1));
}

/** The whole numbers that describe a count; `countBlock` reads them from an array in this order. */
enum Setting {
  Length = 0,
  Delay = 1,
  Dimension = 2,
  FirstCounted = 3,
  Window = 4,
  Radii = 5,
}

/**
 * Adds `weight` to counts[radius][dimension − 1] for each pair of a vector of the block and one of the `queryCount`
 * at `queries`. The radii descend. The tables and indices are those of time, then of each coordinate.
 */
export function countBlock(
  settings: usize,
  queries: usize,
  queryCount: i32,
  size: i32,
  weight: i32,
  ranks: usize,
  intervals: usize,
  indices: usize,
  tables: usize,
  counts: usize,
): void {
  const n = load<i32>(intAt(settings, Setting.Length));
  const delay = load<i32>(intAt(settings, Setting.Delay));
  const dimension = load<i32>(intAt(settings, Setting.Dimension));
  const firstCounted = load<i32>(intAt(settings, Setting.FirstCounted)) - 1;
  const window = load<i32>(intAt(settings, Setting.Window));
  const radii = load<i32>(intAt(settings, Setting.Radii));
  const indexBytes = ((n + 1) as usize) << 1;
  const everyone = tables + (size as usize) * SET_BYTES;
  for (let q = 0; q < queryCount; q++) {
    const position = load<i32>(intAt(queries, q));
    const before = entryOf(tables, indices, max(0, position - window));
    const through = entryOf(tables, indices, min(n, position + window + 1));
    const apart0 = v128.xor(v128.load(everyone), v128.xor(v128.load(before), v128.load(through)));
    const apart1 = v128.xor(v128.load(everyone, 16), v128.xor(v128.load(before, 16), v128.load(through, 16)));
    const apart2 = v128.xor(v128.load(everyone, 32), v128.xor(v128.load(before, 32), v128.load(through, 32)));
    const apart3 = v128.xor(v128.load(everyone, 48), v128.xor(v128.load(before, 48), v128.load(through, 48)));
    for (let k = 0; k < radii; k++) {
      let set0 = apart0;
      let set1 = apart1;
      let set2 = apart2;
      let set3 = apart3;
      let table = tables;
      let index = indices;
      let axis = 0;
      for (let sample = intAt(ranks, position); axis < dimension; axis++, sample = intAt(sample, delay)) {
        table += TABLE_BYTES;
        index += indexBytes;
        const interval = doubleAt(intervals, k) + (load<i32>(sample) as usize) * INTERVAL_BYTES;
        const low = entryOf(table, index, load<i32>(interval));
        const high = entryOf(table, index, load<i32>(interval, 4));
        // The queries ascend in the first coordinate: once the largest radius misses the block, all the rest do.
        if (low === high && (axis | k) === 0) return;
        set0 = v128.and(set0, v128.xor(v128.load(low), v128.load(high)));
        set1 = v128.and(set1, v128.xor(v128.load(low, 16), v128.load(high, 16)));
        set2 = v128.and(set2, v128.xor(v128.load(low, 32), v128.load(high, 32)));
        set3 = v128.and(set3, v128.xor(v128.load(low, 48), v128.load(high, 48)));
        if (!v128.any_true(v128.or(v128.or(set0, set1), v128.or(set2, set3)))) break;
        if (axis < firstCounted) continue;
        const found = bitCount(set0) + bitCount(set1) + bitCount(set2) + bitCount(set3);
        const cell = doubleAt(counts, k * dimension + axis);
        store<f64>(cell, load<f64>(cell) + f64(i32(found) * weight));
      }
      if (axis <= firstCounted) break;
    }
  }
}
