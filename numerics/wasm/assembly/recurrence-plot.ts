// Follows the lines and gaps of a recurrence plot as its upper triangle is measured row by row. Counters have 64 bits.
import { doubleAt } from "./shared/lanes";
import { bitsWithin, squaredRow } from "./shared/rows";

/** A row is measured in pieces that stay in the fastest cache. */
const PIECE = 256;
const DISTANCES = memory.data(8 * PIECE, 64);

let values: usize = 0;
let delay = 0;
let dimension = 0;
let count = 0;
/** For each column and each diagonal, the row of its latest recurrence and the length of the line that ends there. */
let columnStates: usize = 0;
let diagonalStates: usize = 0;
let diagonalCounts: usize = 0;
let verticalCounts: usize = 0;
let timeCounts: usize = 0;

export function setVectors(valuesAt: usize, lag: i32, axes: i32, vectors: i32): void {
  values = valuesAt;
  delay = lag;
  dimension = axes;
  count = vectors;
}

export function setTallies(columns: usize, offsets: usize, diagonals: usize, verticals: usize, times: usize): void {
  columnStates = columns;
  diagonalStates = offsets;
  diagonalCounts = diagonals;
  verticalCounts = verticals;
  timeCounts = times;
}

function increment(counters: usize, index: i32): void {
  store<i64>(doubleAt(counters, index), load<i64>(doubleAt(counters, index)) + 1);
}

/** Extends the line of a column or diagonal to this row, or starts one, and returns its latest row before that. */
function extend(state: usize, row: i32, reached: usize): i32 {
  const latest = load<i32>(state);
  const length = (load<i32>(state, 4) & -i32(latest === row - 1)) + 1;
  store<i32>(state, row);
  store<i32>(state, length, 4);
  increment(reached, length);
  return latest;
}

/** Adds the recurrences of `row` with the vectors from `from` on. Its segment is start … end − 1, which may be empty. */
export function addRow(row: i32, from: i32, bound: f64, start: i32, end: i32, segmentTimes: usize): void {
  const bounds = f64x2.splat(bound);
  const columns = columnStates;
  const offsets = diagonalStates - doubleAt(0, row);
  const diagonals = diagonalCounts;
  const verticals = verticalCounts;
  const times = timeCounts;
  // The plot is symmetric, so this row is also the rest of its own column.
  let ownLatest = load<i32>(doubleAt(columns, row));
  let ownLine = 0;
  for (let piece = from; piece < count; piece += PIECE) {
    const stop = min(count, piece + PIECE);
    squaredRow(values, delay, dimension, row, piece, stop, DISTANCES - doubleAt(0, piece));
    for (let j = piece; j < stop; j += 64) {
      let bits = inline.always(bitsWithin(doubleAt(DISTANCES, j - piece), stop - j, bounds));
      for (; bits !== 0; bits &= bits - 1) {
        const partner = j + i32(ctz(bits));
        inline.always(extend(doubleAt(offsets, partner), row, diagonals));
        const latest = inline.always(extend(doubleAt(columns, partner), row, verticals));
        increment(times, row - latest);
        ownLine = (ownLine & -i32(partner - ownLatest === 1)) + 1;
        increment(verticals, ownLine);
        increment(times, partner - ownLatest);
        if (partner < end) {
          if (latest >= start) increment(segmentTimes, row - latest);
          if (ownLatest >= start) increment(segmentTimes, partner - ownLatest);
        }
        ownLatest = partner;
      }
    }
  }
}
