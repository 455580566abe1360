// Points are stored a coordinate after another, n doubles each. The edge from a to b < a is the number a·2¹⁶ + b.
import { doubleAt } from "./shared/lanes";
import { bitsWithin, squaredRow } from "./shared/rows";

function record(edges: usize, lengths: usize, count: i32, a: i32, b: i32, length: f64): void {
  store<i32>(edges + ((count as usize) << 2), (a << 16) | b);
  store<f64>(doubleAt(lengths, count), length);
}

/** Lists a's edges to earlier points whose squared length is above `low` and at most `high`, and gives their number. */
export function edgesInBand(
  points: usize,
  n: i32,
  dimension: i32,
  a: i32,
  row: usize,
  edges: usize,
  lengths: usize,
  low: f64,
  high: f64,
): i32 {
  squaredRow(points, n, dimension, a, 0, a, row);
  let count = 0;
  for (let first = 0; first < a; first += 64) {
    const at = doubleAt(row, first);
    let bits = bitsWithin(at, a - first, f64x2.splat(high)) & ~bitsWithin(at, a - first, f64x2.splat(low));
    for (; bits !== 0; bits &= bits - 1) {
      const b = first + i32(ctz(bits));
      record(edges, lengths, count++, a, b, load<f64>(doubleAt(row, b)));
    }
  }
  return count;
}

/** Whether some point is strictly nearer than `length` both to b and to the point whose distances are in `row`. */
function luneHasPoint(points: usize, n: i32, dimension: i32, row: usize, b: i32, length: f64): bool {
  for (let first = 0; first < n; first += 64) {
    let bits = inline.always(bitsWithin(doubleAt(row, first), n - first, f64x2.splat(length)));
    for (; bits !== 0; bits &= bits - 1) {
      const c = first + i32(ctz(bits));
      if (load<f64>(doubleAt(row, c)) < length && squaredGap(points, n, dimension, b, c) < length) return true;
    }
  }
  return false;
}

function squaredGap(points: usize, n: i32, dimension: i32, b: i32, c: i32): f64 {
  let total: f64 = 0;
  for (let k = 0, axis = points; k < dimension; k++, axis = doubleAt(axis, n)) {
    const step = load<f64>(doubleAt(axis, b)) - load<f64>(doubleAt(axis, c));
    total += step * step;
  }
  return total;
}

/**
 * Lists a's edges to earlier points in the relative neighbourhood graph, and gives their number. The nearest candidate
 * is tested, and then rules out every other whose lune it lies in: about half of them, so few are ever tested.
 */
export function relativeNeighbours(
  points: usize,
  n: i32,
  dimension: i32,
  a: i32,
  row: usize,
  edges: usize,
  lengths: usize,
  candidates: usize,
): i32 {
  squaredRow(points, n, dimension, a, 0, n, row);
  let nearest = 0;
  let least = Infinity;
  for (let b = 0; b < a; b++) {
    store<i32>(candidates + ((b as usize) << 2), b);
    if (load<f64>(doubleAt(row, b)) >= least) continue;
    least = load<f64>(doubleAt(row, b));
    nearest = b;
  }
  let count = 0;
  for (let end = candidates + ((a as usize) << 2); end > candidates; ) {
    const witness = nearest;
    const length = least;
    if (!luneHasPoint(points, n, dimension, row, witness, length)) record(edges, lengths, count++, a, witness, length);
    let kept = candidates;
    for (let at = candidates; at < end; at += 4) {
      const b = load<i32>(at);
      const farther = max(
        reinterpret<i64>(length),
        reinterpret<i64>(inline.always(squaredGap(points, n, dimension, witness, b))),
      );
      store<i32>(kept, b);
      // Doubles that are not negative compare as their bits do.
      kept += (usize(farther >= load<i64>(doubleAt(row, b))) & usize(b !== witness)) << 2;
    }
    end = kept;
    least = Infinity;
    for (let at = candidates; at < end; at += 4) {
      if (load<f64>(doubleAt(row, load<i32>(at))) > least) continue;
      nearest = load<i32>(at);
      least = load<f64>(doubleAt(row, nearest));
    }
  }
  return count;
}
