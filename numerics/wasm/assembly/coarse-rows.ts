// Exact order statistics of maximum-norm distances between stretches, found through a copy of the series in 15-bit
// cells. A distance in cells is less than one from the truth, so only those within two cells of the coarse answer need
// be measured exactly; and sixteen bytes hold eight coarse distances.
import { intAt } from "./shared/integers";
import { doubleAt } from "./shared/lanes";
import { storeFour } from "./shared/rows";
import { selectSmallest } from "./shared/select";

const TOP_CELL = 32766;

let values: usize = 0;
let cells: usize = 0;
let row: usize = 0;
let count = 0;
let dimension = 0;
let centre = 0;
/** The candidates: their coarse distances, padded beyond any bound, and their positions. */
let candidates: usize = 0;
let positions: usize = 0;
let listed = 0;
/** Room for the distances that are measured exactly. */
let exact: usize = 0;
let mostExact = 0;
/** A coarse distance, and the number of candidates within it. All within two cells more are candidates too. */
let upper = 0;
let upperCount = 0;
/** `exact` starts with the distances of the ranks from `settled` + 1, of which those above `certain` are sure. */
let settled = 0;
let certain = 0;
let latestRank = 0;

function shortAt(array: usize, index: i32): usize {
  return array + ((index as usize) << 1);
}

export function setStretches(valuesAt: usize, cellsAt: usize, rowAt: usize, stretches: i32, length: i32): void {
  values = valuesAt;
  cells = cellsAt;
  row = rowAt;
  count = stretches;
  dimension = length;
}

export function setLists(candidatesAt: usize, positionsAt: usize, exactAt: usize, room: i32): void {
  candidates = candidatesAt;
  positions = positionsAt;
  exact = exactAt;
  mostExact = room;
}

function widenCells(widest: v128, others: usize, own: v128): v128 {
  return i16x8.max_s(widest, i16x8.abs(i16x8.sub(v128.load(others), own)));
}

export function measure(i: i32): void {
  centre = i;
  const first = shortAt(cells, i);
  const last = shortAt(first, dimension);
  for (let out = row, from = cells, end = shortAt(row, count); out < end; out += 64, from += 64) {
    let a = i16x8.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let at = first, others = from; at < last; at += 2, others += 2) {
      const own = v128.load16_splat(at);
      a = widenCells(a, others, own);
      b = widenCells(b, others + 16, own);
      c = widenCells(c, others + 32, own);
      d = widenCells(d, others + 48, own);
    }
    inline.always(storeFour(out, a, b, c, d));
  }
}

function sixteenAbove(at: usize, bounds: v128): u64 {
  return u64(
    i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.gt_s(v128.load(at), bounds), i16x8.gt_s(v128.load(at, 16), bounds))),
  );
}

/** A bit for each of the 64 coarse distances at `at`, set if it is above the bound. */
function bitsAbove(at: usize, bounds: v128): u64 {
  const low = inline.always(sixteenAbove(at, bounds)) | (inline.always(sixteenAbove(at + 32, bounds)) << 16);
  const high = inline.always(sixteenAbove(at + 64, bounds)) | (inline.always(sixteenAbove(at + 96, bounds)) << 16);
  return low | (high << 32);
}

function boundsAt(cell: i32): v128 {
  return i16x8.splat(i16(min(cell, TOP_CELL)));
}

function list(from: i32, to: i32, cell: i32, next: i32): i32 {
  const bounds = boundsAt(cell);
  const distances = row;
  const kept = candidates;
  const keptPositions = positions;
  for (let j = from; j < to; j += 64) {
    let bits = ~inline.always(bitsAbove(shortAt(distances, j), bounds));
    if (to - j < 64) bits &= (u64(1) << (to - j)) - 1;
    for (; bits !== 0; bits &= bits - 1, next++) {
      const position = j + i32(ctz(bits));
      store<i16>(shortAt(kept, next), load<i16>(shortAt(distances, position)));
      store<i32>(intAt(keptPositions, next), position);
    }
  }
  return next;
}

function countWithin(cell: i32): i32 {
  const bounds = boundsAt(cell);
  let within = 0;
  for (let j = 0; j < listed; j += 64) within += i32(popcnt(~inline.always(bitsAbove(shortAt(candidates, j), bounds))));
  return within;
}

function exactDistance(position: i32): f64 {
  let widest = f64x2.splat(0);
  for (let axis = 0; axis < dimension; axis++) {
    const step = f64x2.sub(
      v128.load64_zero(doubleAt(values, position + axis)),
      v128.load64_zero(doubleAt(values, centre + axis)),
    );
    widest = f64x2.pmax(widest, f64x2.abs(step));
  }
  return f64x2.extract_lane(widest, 0);
}

function selectAmongListed(k: i32): f64 {
  let low = -1;
  let lowCount = 0;
  let high = upper;
  let highCount = upperCount;
  while (highCount - lowCount > 4 && high - low > 2) {
    const share = min(max(f32(k - lowCount) / f32(highCount - lowCount), 0.2), 0.8);
    const middle = low + 1 + i32(share * f32(high - low - 1));
    const within = inline.always(countWithin(middle));
    const enough = within >= k;
    low = select(low, middle, enough);
    lowCount = select(lowCount, within, enough);
    high = select(middle, high, enough);
    highCount = select(within, highCount, enough);
  }
  upper = high;
  upperCount = highCount;
  const floors = boundsAt(low - 2);
  const ceilings = boundsAt(high + 2);
  let below = 0;
  let doubtful = 0;
  for (let j = 0; j < listed; j += 64) {
    const aboveFloor = inline.always(bitsAbove(shortAt(candidates, j), floors));
    below += i32(popcnt(~aboveFloor));
    for (
      let bits = aboveFloor & ~inline.always(bitsAbove(shortAt(candidates, j), ceilings));
      bits !== 0;
      bits &= bits - 1
    ) {
      if (doubtful === mostExact) return NaN;
      const position = load<i32>(intAt(positions, j + i32(ctz(bits))));
      store<f64>(doubleAt(exact, doubtful++), inline.always(exactDistance(position)));
    }
  }
  settled = below;
  certain = lowCount;
  latestRank = k;
  return selectSmallest(exact, doubtful, k - below);
}

/** The exact k-th smallest distance among the candidates; k is at most that of the call before. It may give up too. */
export function narrow(k: i32): f64 {
  if (k <= certain) return selectAmongListed(k);
  // In quantised data many ranks fall in one cluster of near ties, which has just been measured.
  const measured = latestRank - settled;
  latestRank = k;
  return selectSmallest(exact, measured, k - settled);
}

/**
 * The exact k-th smallest distance at positions from … to − 1 without skipFrom … skipTo. NaN if there are too few, or
 * if the cells leave too many in doubt. The guess is in cells.
 */
export function kthSmallest(k: i32, guess: f64, from: i32, to: i32, skipFrom: i32, skipTo: i32): f64 {
  for (upper = i32(min(guess + 1, f64(TOP_CELL))); ; upper += (upper >> 2) + 2) {
    listed = list(max(from, skipTo + 1), to, upper + 2, list(from, min(to, skipFrom), upper + 2, 0));
    for (let pad = 0; pad < 64; pad += 8) v128.store(shortAt(candidates, listed + pad), i16x8.splat(i16(TOP_CELL + 1)));
    upperCount = countWithin(upper);
    if (upperCount >= k) return selectAmongListed(k);
    if (upper >= TOP_CELL) break;
  }
  return NaN;
}
