// The envelope is a list of pieces: consecutive ranges of the precision θ, on each of which one start is cheapest.
import { intAt } from "./shared/integers";
import { doubleAt } from "./shared/lanes";

/** Offsets in a piece's record. Its lower edge is the upper edge of the record before. */
const EDGE: usize = 0;
const LOG_EDGE: usize = 8;
const START: usize = 16;
const SUM: usize = 24;
const BEFORE: usize = 32;
const PIECE: usize = 48;

/** Within this of zero, the series in `logRoot` is accurate to 1e-9. */
const SERIES_REACH: f64 = 0.6;

/** The root w of eʷ − w − 1 = excess on the given side of zero. */
function logRoot(excess: f64, side: f64): f64 {
  const s = side * sqrt(2 * excess);
  const tail = 1.0 / 4320 + s * (1.0 / 17010 + s * (-139.0 / 5443200 + s * (1.0 / 204120 - s * (571.0 / 2351462400))));
  let root = s * (1 + s * (-1.0 / 6 + s * (1.0 / 36 + s * (-1.0 / 270 + s * tail))));
  if (abs(s) <= SERIES_REACH) return root;
  if (excess > 3) root = side < 0 ? -1 - excess : Math.log(1 + excess + Math.log(1 + excess));
  for (let step: f64 = 1; abs(step) > 1e-5; root -= step) {
    const slope = Math.exp(root) - 1;
    step = (slope - root - excess) / slope;
  }
  return root;
}

/** Gives the range from the edge of the `last` piece up to these edges to the start in a record. Returns the last piece. */
function extend(last: usize, owner: usize, edges: v128): usize {
  const piece = last + PIECE * usize(load<f64>(last, START) !== load<f64>(owner, START));
  v128.store(piece, edges, EDGE);
  v128.store(piece, v128.load(owner, START), START);
  store<f64>(piece, load<f64>(owner, BEFORE), BEFORE);
  return piece;
}

/** Shares a piece between its holder and a newcomer that is cheaper at one or both of its edges. */
function divide(end: usize, holder: usize, newcomer: usize, atLeft: bool, atRight: bool): usize {
  const length = load<f64>(newcomer, START) - load<f64>(holder, START);
  const best = length / max(1e-100, load<f64>(newcomer, SUM) - load<f64>(holder, SUM));
  const logBest = Math.log(best);
  const excess = (load<f64>(newcomer, BEFORE) - load<f64>(holder, BEFORE)) / length + logBest;
  let last = end;
  if (excess > 0) {
    if (atLeft) {
      const root = inline.always(logRoot(excess, -1));
      const edge = best * (root > -3 ? 1 + root + excess : Math.exp(root));
      last = inline.always(extend(last, newcomer, f64x2(edge, logBest + root)));
    }
    if (!atRight) return inline.always(extend(last, holder, v128.load(holder, EDGE)));
    const root = inline.always(logRoot(excess, 1));
    last = inline.always(extend(last, holder, f64x2(best * (1 + root + excess), logBest + root)));
  }
  return inline.always(extend(last, newcomer, v128.load(holder, EDGE)));
}

/** Writes the pieces after `list`, up to `lastPiece`, to `next` with a later start added. Returns the new last piece. */
function add(list: usize, lastPiece: usize, next: usize, newcomer: usize): usize {
  const start = load<f64>(newcomer, START);
  const sum = load<f64>(newcomer, SUM);
  const before = load<f64>(newcomer, BEFORE);
  let last = next;
  let left = load<f64>(list, EDGE);
  let logLeft = load<f64>(list, LOG_EDGE);
  for (let holder = list + PIECE; holder <= lastPiece; holder += PIECE) {
    const length = start - load<f64>(holder, START);
    const squares = sum - load<f64>(holder, SUM);
    const right = load<f64>(holder, EDGE);
    const logRight = load<f64>(holder, LOG_EDGE);
    // The holder's cost minus the newcomer's is convex in θ, so the holder keeps a single range.
    const offset = load<f64>(holder, BEFORE) - before - length;
    const losesLeft = i32(offset + squares * left > length * logLeft);
    const losesRight = i32(offset + squares * right > length * logRight);
    const losesAll = losesLeft & losesRight & (i32(squares * left >= length) | i32(squares * right <= length));
    if ((losesLeft | losesRight) === losesAll) {
      last = inline.always(extend(last, select<usize>(newcomer, holder, losesAll), v128.load(holder, EDGE)));
    } else {
      last = inline.always(divide(last, holder, newcomer, losesLeft !== 0, losesRight !== 0));
    }
    left = right;
    logLeft = logRight;
  }
  return last;
}

function leastCost(list: usize, lastPiece: usize, end: f64, sum: f64): f64 {
  let least: f64 = Infinity;
  let wasFalling = 1;
  for (let piece = list + PIECE; piece <= lastPiece; piece += PIECE) {
    const length = end - load<f64>(piece, START);
    const squares = sum - load<f64>(piece, SUM);
    // Only a piece in which the cost stops falling with θ can hold the minimum, and needs a logarithm.
    const isFalling = i32(squares * load<f64>(piece, EDGE) < length);
    if (~isFalling & (wasFalling | i32(squares * load<f64>(piece - PIECE, EDGE) < length))) {
      const cost = load<f64>(piece, BEFORE) + length * Math.log(squares / length);
      if (cost < least) least = cost;
    }
    wasFalling = isFalling;
  }
  return least;
}

/**
 * Writes the least cost of each end below `count`, from the starts from `firstStart` on whose `usableFrom` it has
 * reached. `records` holds 2·capacity + 3 pieces. False if the envelope needs more.
 */
export function envelopeCosts(
  sums: usize,
  before: usize,
  usableFrom: usize,
  count: i32,
  firstStart: i32,
  lowestPrecision: f64,
  highestPrecision: f64,
  records: usize,
  capacity: i32,
  costs: usize,
): bool {
  const newcomer = records;
  let list = records + PIECE;
  let spare = list + PIECE * (capacity + 1);
  let last = list;
  for (let head = list; head <= spare; head += spare - list) {
    v128.store(head, f64x2(lowestPrecision, Math.log(lowestPrecision)), EDGE);
    store<f64>(head, -1, START);
  }
  for (let end = 0, start = firstStart; end < count; end++) {
    for (; load<i32>(intAt(usableFrom, start)) <= end; start++) {
      v128.store(newcomer, f64x2(start, load<f64>(doubleAt(sums, start))), START);
      store<f64>(newcomer, load<f64>(doubleAt(before, start)), BEFORE);
      if (3 * i32(last - list) > i32(PIECE) * capacity) return false;
      last =
        last === list
          ? extend(spare, newcomer, f64x2(highestPrecision, Math.log(highestPrecision)))
          : add(list, last, spare, newcomer);
      const filled = spare;
      spare = list;
      list = filled;
    }
    store<f64>(doubleAt(costs, end), inline.always(leastCost(list, last, end, load<f64>(doubleAt(sums, end)))));
  }
  return true;
}
