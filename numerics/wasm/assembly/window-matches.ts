// A row of bits says which of a block of samples are close to one sample. Each 64-bit lane starts `step` samples on.

function vectorAt(array: usize, index: i32): usize {
  return array + ((index as usize) << 4);
}

function integerAt(array: usize, index: i32): usize {
  return array + ((index as usize) << 2);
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
      toggle(vectorAt(byRank, load<i32>(integerAt(lows, t))) + offset, bit);
      toggle(vectorAt(byRank, load<i32>(integerAt(highs, t))) + offset, bit);
    }
  }
  let row = i64x2.splat(0);
  for (let at = byRank, end = vectorAt(byRank, n); at < end; at += 16) {
    row = v128.xor(row, v128.load(at));
    v128.store(at, row);
  }
}

/** Two windows match for one more sample if they match, and so do the windows one step later. */
function lengthen(rows: usize, from: i32, to: i32, counted: v128, weight: i32, tally: usize): void {
  for (let t = from; t < to; t++) {
    const at = vectorAt(rows, t);
    const row = v128.and(v128.load(at), i64x2.shr_u(v128.load(at, 16), 1));
    v128.store(at, row);
    const own = v128.and(row, counted);
    const matches = (popcnt(i64x2.extract_lane(own, 0)) + popcnt(i64x2.extract_lane(own, 1))) as i32;
    store<i32>(integerAt(tally, t), load<i32>(integerAt(tally, t)) + weight * matches);
  }
}

/**
 * Adds the matches of every window of 2 to `longest` samples to `tallies`, n entries a length. With `totalsOnly`, a
 * pair counts twice for its earlier window instead of once for each. `byRank` and `rows` hold n + 1 zeroed vectors.
 */
export function tallyMatches(
  ranks: usize,
  lows: usize,
  highs: usize,
  n: i32,
  longest: i32,
  totalsOnly: bool,
  byRank: usize,
  rows: usize,
  tallies: usize,
): void {
  // Lanes overlap, so that every window that is counted lies within one.
  const step = 65 - longest;
  const counted = i64x2.splat((u64.MAX_VALUE >> ((longest - 1) as u64)) as i64);
  for (let start = 0; start < n; start += 2 * step) {
    const doubledEnd = totalsOnly ? start : 0;
    const countedEnd = totalsOnly ? min(n, start + 2 * step) : n;
    const end = min(n, countedEnd + longest);
    fillRowsByRank(lows, highs, n, start, step, byRank);
    for (let t = 0; t < end; t++) {
      v128.store(vectorAt(rows, t), v128.load(vectorAt(byRank, load<i32>(integerAt(ranks, t)))));
    }
    for (let length = 2; length <= longest; length++) {
      const tally = integerAt(tallies, (length - 1) * n);
      lengthen(rows, 0, doubledEnd, counted, 2, tally);
      lengthen(rows, doubledEnd, countedEnd, counted, 1, tally);
      lengthen(rows, countedEnd, end, counted, 0, tally);
    }
  }
}
