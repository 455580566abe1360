// Points come in blocks of eight. A block holds eight doubles for each term, one term after another.
import { expPair } from "./shared/exp";
import { doubleAt, laneSum } from "./shared/lanes";

const BLOCK_BYTES: usize = 64;

/** The eight points' log densities under one component: its coefficients times their terms. */
function scoreBlock(block: usize, termCount: i32, coefficients: usize, scores: usize): void {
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
 * One expectation step. It leaves the memberships, in blocks of eight for each component, and two partial sums of
 * each membership-weighted term; it returns the log-likelihood.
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
  let peaks = f64x2.splat(0);
  for (let block = terms, row = memberships; row < end; block += termBytes, row += rowBytes) {
    for (let j = 0; j < k; j++) {
      scoreBlock(block, termCount, doubleAt(coefficients, j * termCount), row + (j as usize) * BLOCK_BYTES);
    }
    for (let lanes = row; lanes < row + BLOCK_BYTES; lanes += 16) {
      let peak = v128.load(lanes);
      for (let at = lanes + BLOCK_BYTES; at < row + rowBytes; at += BLOCK_BYTES) peak = f64x2.pmax(peak, v128.load(at));
      for (let at = lanes; at < row + rowBytes; at += BLOCK_BYTES) v128.store(at, f64x2.sub(v128.load(at), peak));
      peaks = f64x2.add(peaks, peak);
    }
  }
  // On its own, this loop lets the processor overlap many exponentials.
  for (let at = memberships; at < end; at += 16) v128.store(at, inline.always(expPair(v128.load(at))));

  let logs: f64 = 0;
  let product = f64x2.splat(1);
  for (let block = terms, row = memberships; row < end; block += termBytes, row += rowBytes) {
    for (let lanes = row; lanes < row + BLOCK_BYTES; lanes += 16) {
      let total = v128.load(lanes);
      for (let at = lanes + BLOCK_BYTES; at < row + rowBytes; at += BLOCK_BYTES)
        total = f64x2.add(total, v128.load(at));
      const share = f64x2.div(f64x2.splat(1), total);
      for (let at = lanes; at < row + rowBytes; at += BLOCK_BYTES) v128.store(at, f64x2.mul(v128.load(at), share));
      product = f64x2.mul(product, total);
    }
    for (let j = 0; j < k; j++) {
      accumulateBlock(block, termCount, row + (j as usize) * BLOCK_BYTES, doubleAt(sums, 2 * j * termCount));
    }
    // Each total lies in 1 … k, so one logarithm serves hundreds of points.
    if (laneSum(product) > 1e120 || row + rowBytes === end) {
      logs += Math.log(f64x2.extract_lane(product, 0) * f64x2.extract_lane(product, 1));
      product = f64x2.splat(1);
    }
  }
  return laneSum(peaks) + logs;
}
