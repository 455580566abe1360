// Points come in blocks of eight. A block holds eight doubles for each term, one term after another.
import { expPair } from "./shared/exp";
import { doubleAt, laneSum } from "./shared/lanes";

const BLOCK_BYTES: usize = 64;
/** Beside odds of e to this power the reference counts for nothing, so larger ones are scaled down to it. */
const LARGEST_SCORE: f64 = 300;

/** The eight points' log odds of one component: its coefficients times their terms. Returns the largest. */
function scoreBlock(block: usize, termCount: i32, coefficients: usize, scores: usize): v128 {
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (let f = 0, term = block; f < termCount; f++, term += BLOCK_BYTES) {
    const coefficient = v128.load64_splat(doubleAt(coefficients, f));
    a = f64x2.add(a, f64x2.mul(coefficient, v128.load(term)));
    b = f64x2.add(b, f64x2.mul(coefficient, v128.load(term, 16)));
    c = f64x2.add(c, f64x2.mul(coefficient, v128.load(term, 32)));
    d = f64x2.add(d, f64x2.mul(coefficient, v128.load(term, 48)));
  }
  v128.store(scores, a);
  v128.store(scores, b, 16);
  v128.store(scores, c, 32);
  v128.store(scores, d, 48);
  return f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d));
}

/** Adds each term, weighted by the eight points' memberships of one component, to that component's pairs of sums. */
function accumulateBlock(block: usize, termCount: i32, memberships: usize, sums: usize): void {
  const a = v128.load(memberships);
  const b = v128.load(memberships, 16);
  const c = v128.load(memberships, 32);
  const d = v128.load(memberships, 48);
  for (let f = 0, term = block, sum = sums; f < termCount; f++, term += BLOCK_BYTES, sum += 16) {
    const first = f64x2.add(f64x2.mul(a, v128.load(term)), f64x2.mul(b, v128.load(term, 16)));
    const second = f64x2.add(f64x2.mul(c, v128.load(term, 32)), f64x2.mul(d, v128.load(term, 48)));
    v128.store(sum, f64x2.add(v128.load(sum), f64x2.add(first, second)));
  }
}

/**
 * One expectation step, for k components whose coefficients give log odds against one more, the reference. It leaves
 * their memberships, in blocks of eight, and two partial sums of each membership-weighted term. It returns the
 * log-likelihood less that of the reference alone.
 */
export function expectation(
  terms: usize,
  blockCount: i32,
  termCount: i32,
  coefficients: usize,
  k: i32,
  memberships: usize,
  sums: usize,
): f64 {
  const termBytes = (termCount as usize) * BLOCK_BYTES;
  const rowBytes = (k as usize) * BLOCK_BYTES;
  const end = memberships + (blockCount as usize) * rowBytes;
  let shifts = f64x2.splat(0);
  for (let block = terms, row = memberships; row < end; block += termBytes, row += rowBytes) {
    let peak = f64x2.splat(0);
    for (let j = 0; j < k; j++) {
      const scores = row + (j as usize) * BLOCK_BYTES;
      peak = f64x2.pmax(
        peak,
        inline.always(scoreBlock(block, termCount, doubleAt(coefficients, j * termCount), scores)),
      );
    }
    if (v128.any_true(f64x2.gt(peak, f64x2.splat(LARGEST_SCORE)))) shifts = f64x2.add(shifts, capScores(row, rowBytes));
  }
  // On its own, this loop lets the processor overlap many exponentials.
  for (let at = memberships; at < end; at += 16) v128.store(at, inline.always(expPair(v128.load(at))));

  // The product of the totals is kept as a mantissa and a count of doublings, so one logarithm serves all points.
  const one = f64x2.splat(1);
  let mantissa = one;
  let doublings = i64x2.splat(0);
  for (let block = terms, row = memberships; row < end; block += termBytes, row += rowBytes) {
    for (let lanes = row; lanes < row + BLOCK_BYTES; lanes += 16) {
      let total = one;
      for (let at = lanes; at < row + rowBytes; at += BLOCK_BYTES) total = f64x2.add(total, v128.load(at));
      const share = f64x2.div(one, total);
      for (let at = lanes; at < row + rowBytes; at += BLOCK_BYTES) v128.store(at, f64x2.mul(v128.load(at), share));
      const product = f64x2.mul(mantissa, total);
      const exponent = i64x2.shr_u(i64x2.sub(product, one), 52);
      doublings = i64x2.add(doublings, exponent);
      mantissa = i64x2.sub(product, i64x2.shl(exponent, 52));
    }
    for (let j = 0; j < k; j++) {
      inline.always(
        accumulateBlock(block, termCount, row + (j as usize) * BLOCK_BYTES, doubleAt(sums, 2 * j * termCount)),
      );
    }
  }
  const twos = (i64x2.extract_lane(doublings, 0) + i64x2.extract_lane(doublings, 1)) as f64;
  return (
    laneSum(shifts) + twos * Math.LN2 + Math.log(f64x2.extract_lane(mantissa, 0) * f64x2.extract_lane(mantissa, 1))
  );
}

/** Lowers each point's scores together until none is over the cap, and returns the total lowering. */
function capScores(row: usize, rowBytes: usize): v128 {
  const cap = f64x2.splat(LARGEST_SCORE);
  let shifts = f64x2.splat(0);
  for (let lanes = row; lanes < row + BLOCK_BYTES; lanes += 16) {
    let peak = cap;
    for (let at = lanes; at < row + rowBytes; at += BLOCK_BYTES) peak = f64x2.pmax(peak, v128.load(at));
    const shift = f64x2.sub(peak, cap);
    for (let at = lanes; at < row + rowBytes; at += BLOCK_BYTES) v128.store(at, f64x2.sub(v128.load(at), shift));
    shifts = f64x2.add(shifts, shift);
  }
  return shifts;
}
