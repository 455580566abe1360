// Searches of the tree that neighbours/kd-layout.ts lays out. A search pauses after each leaf that holds a find, so
// that its caller can tighten the bound.
import { intAt } from "./shared/integers";
import { doubleAt } from "./shared/lanes";
import { addSquare, widen } from "./shared/norms";
import { storeFour } from "./shared/rows";
import { selectSmallest } from "./shared/select";

let dimension = 0;
let euclidean = false;
let firstLeaf = 0;
let order: usize = 0;
let leafStarts: usize = 0;
let leafBytes: usize = 0;
let leaves: usize = 0;
let boxes: usize = 0;
let spans: usize = 0;
let isPoint: usize = 0;
let query: usize = 0;
let foundPositions: usize = 0;
let foundDistances: usize = 0;

/** The nodes still to be searched: 16 bytes each, for the distance of the node's box and its number. */
const STACK = memory.data(16 * 40, 16);
const EIGHT_DISTANCES = memory.data(64, 16);
let top: usize = 0;
let skipFrom = 0;
let skipTo = 0;

export function setShape(axes: i32, isEuclidean: bool, leafCount: i32, leafSize: i32): void {
  dimension = axes;
  euclidean = isEuclidean;
  firstLeaf = leafCount;
  leafBytes = doubleAt(0, leafSize * axes);
}

export function setTree(orderAt: usize, leafStartsAt: usize, leavesAt: usize, boxesAt: usize, spansAt: usize): void {
  order = orderAt;
  leafStarts = leafStartsAt;
  leaves = leavesAt;
  boxes = boxesAt;
  spans = spansAt;
}

export function setPointNodes(flags: usize): void {
  isPoint = flags;
}

export function setBuffers(queryAt: usize, positionsAt: usize, distancesAt: usize): void {
  query = queryAt;
  foundPositions = positionsAt;
  foundDistances = distancesAt;
}

/** Starts a search around the query that leaves out the positions `from` to `to`. */
export function begin(from: i32, to: i32): void {
  skipFrom = from;
  skipTo = to;
  store<f64>(STACK, 0);
  store<i32>(STACK, 1, 8);
  top = STACK + 16;
}

/** The distances to the boxes of a node's two children. */
function childDistances(node: i32): v128 {
  let distances = f64x2.splat(0);
  let at = boxes + (((node * dimension) as usize) << 5);
  for (let axis = query, end = doubleAt(query, dimension); axis < end; axis += 8, at += 32) {
    const own = v128.load64_splat(axis);
    const nearest = f64x2.pmin(f64x2.pmax(own, v128.load(at)), v128.load(at, 16));
    distances = euclidean ? addSquare(distances, nearest, own) : widen(distances, nearest, own);
  }
  return distances;
}

/** Stores the distances to a group of eight points, and returns a bit for each that is within the bound. */
function measureGroup(at: usize, bound: f64): i32 {
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  const end = doubleAt(query, dimension);
  if (euclidean) {
    for (let axis = query; axis < end; axis += 8, at += 64) {
      const own = v128.load64_splat(axis);
      a = addSquare(a, v128.load(at), own);
      b = addSquare(b, v128.load(at, 16), own);
      c = addSquare(c, v128.load(at, 32), own);
      d = addSquare(d, v128.load(at, 48), own);
    }
  } else {
    for (let axis = query; axis < end; axis += 8, at += 64) {
      const own = v128.load64_splat(axis);
      a = widen(a, v128.load(at), own);
      b = widen(b, v128.load(at, 16), own);
      c = widen(c, v128.load(at, 32), own);
      d = widen(d, v128.load(at, 48), own);
    }
  }
  const bounds = f64x2.splat(bound);
  const low = i16x8.narrow_i32x4_s(f64x2.le(a, bounds), f64x2.le(b, bounds));
  const high = i16x8.narrow_i32x4_s(f64x2.le(c, bounds), f64x2.le(d, bounds));
  inline.always(storeFour(EIGHT_DISTANCES, a, b, c, d));
  return i16x8.bitmask(i16x8.narrow_i32x4_s(low, high));
}

function scanLeaf(leaf: i32, bound: f64): i32 {
  const end = load<i32>(intAt(leafStarts, leaf), 4);
  let at = leaves + (leaf as usize) * leafBytes;
  let found = 0;
  for (let slot = load<i32>(intAt(leafStarts, leaf)); slot < end; slot += 8, at += (dimension as usize) << 6) {
    for (let bits = inline.always(measureGroup(at, bound)); bits !== 0; bits &= bits - 1) {
      const position = load<i32>(intAt(order, slot + ctz(bits)));
      store<i32>(intAt(foundPositions, found), position);
      store<f64>(doubleAt(foundDistances, found), load<f64>(doubleAt(EIGHT_DISTANCES, ctz(bits))));
      found += i32(position < skipFrom) | i32(position > skipTo);
    }
  }
  return found;
}

/**
 * Goes on to the next leaf with points within the bound, lists them and returns their number; 0 when the search is over.
 * Boxes exactly at the bound are passed over if all their positions are above `lastTie`,
 * and boxes that hold only copies of the query if all are above `lastCopy`.
 */
export function advance(bound: f64, lastTie: i32, lastCopy: i32): i32 {
  let next = top;
  while (next > STACK) {
    next -= 16;
    let distance = load<f64>(next);
    let node = load<i32>(next, 8);
    while (distance <= bound) {
      const earliest = load<i32>(doubleAt(spans, node));
      if (distance === bound && earliest > lastTie) break;
      if (earliest > lastCopy && distance === 0 && load<u8>(isPoint + (node as usize)) !== 0) break;
      if (i32(earliest >= skipFrom) & i32(load<i32>(doubleAt(spans, node), 4) <= skipTo)) break;
      if (node >= firstLeaf) {
        const found = inline.always(scanLeaf(node - firstLeaf, bound));
        if (found === 0) break;
        top = next;
        return found;
      }
      v128.store(EIGHT_DISTANCES, inline.always(childDistances(node)));
      const side = i32(load<f64>(EIGHT_DISTANCES, 8) < load<f64>(EIGHT_DISTANCES));
      const farther = load<f64>(doubleAt(EIGHT_DISTANCES, side ^ 1));
      distance = load<f64>(doubleAt(EIGHT_DISTANCES, side));
      node = 2 * node + side;
      store<f64>(next, farther);
      store<i32>(next, node ^ 1, 8);
      next += usize(farther <= bound) << 4;
    }
  }
  top = next;
  return 0;
}

/** A whole search for the k nearest, the lower position first on a tie. Returns how many there are. */
export function findNearest(from: i32, to: i32, k: i32, positions: usize, distances: usize): i32 {
  begin(from, to);
  let count = 0;
  let bound: f64 = Infinity;
  let lastTie = i32.MAX_VALUE;
  for (let found = advance(bound, lastTie, i32.MAX_VALUE); found > 0; found = advance(bound, lastTie, i32.MAX_VALUE)) {
    for (let i = 0; i < found; i++) {
      const distance = load<f64>(doubleAt(foundDistances, i));
      const position = load<i32>(intAt(foundPositions, i));
      if (distance > bound || (distance === bound && position > lastTie)) continue;
      let place = count < k ? count++ : k - 1;
      for (; place > 0; place--) {
        const before = load<f64>(doubleAt(distances, place - 1));
        if (before < distance) break;
        const rival = load<i32>(intAt(positions, place - 1));
        if (before === distance && rival < position) break;
        store<f64>(doubleAt(distances, place), before);
        store<i32>(intAt(positions, place), rival);
      }
      store<f64>(doubleAt(distances, place), distance);
      store<i32>(intAt(positions, place), position);
      if (count < k) continue;
      bound = load<f64>(doubleAt(distances, k - 1));
      lastTie = load<i32>(intAt(positions, k - 1));
    }
  }
  return count;
}

/** A whole search that lists every point within the bound, or stops once it has `enough`. Returns how many it has. */
export function gather(from: i32, to: i32, bound: f64, enough: i32, positions: usize, distances: usize): i32 {
  const leafPositions = foundPositions;
  const leafDistances = foundDistances;
  begin(from, to);
  let count = 0;
  for (let found = 1; found > 0 && count < enough; count += found) {
    foundPositions = intAt(positions, count);
    foundDistances = doubleAt(distances, count);
    found = advance(bound, i32.MAX_VALUE, i32.MAX_VALUE);
  }
  foundPositions = leafPositions;
  foundDistances = leafDistances;
  return count;
}

/** The k-th smallest of the distances. It leaves them alone, and puts the k smallest at the front of `smallest`. */
export function selectInto(smallest: usize, distances: usize, count: i32, k: i32): f64 {
  memory.copy(smallest, distances, doubleAt(0, count));
  return selectSmallest(smallest, count, k);
}

/** Sorts distances, by halving them and then inserting with no branch that hangs on the data. */
export function sortDistances(distances: usize, count: i32): void {
  if (count > 16) {
    const half = count >> 1;
    selectSmallest(distances, count, half);
    sortDistances(distances, half);
    sortDistances(doubleAt(distances, half), count - half);
    return;
  }
  for (let last = distances + 8; last < doubleAt(distances, count); last += 8) {
    const entry = load<i64>(last);
    let above = entry;
    for (let at = last; at > distances; at -= 8) {
      const below = load<i64>(at - 8);
      store<i64>(at, max(below, above));
      above = min(below, entry);
    }
    store<i64>(distances, above);
  }
}
