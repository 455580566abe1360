import { doubleAt, laneSum } from "./shared/lanes";

/**
 * In centred time t, the polynomials 1, t, t² − quadraticShift and t³ − cubicShift·t are orthogonal on a block.
 * Samples are measured from the block's first, so that a profile that has wandered far costs no digits. The first then
 * adds nothing to the moments, and a block of odd size is taken in pairs from its second.
 */
function measure(profile: usize, count: i32, size: i32, degree: i32, out: usize, isCurved: bool): void {
  const n = size as f64;
  const quadraticShift = (n * n - 1) / 12;
  const cubicShift = (3 * n * n - 7) / 20;
  const linearNorm = n * quadraticShift;
  const quadraticNorm = (linearNorm * (n * n - 4)) / 15;
  const cubicNorm = (quadraticNorm * 9 * (n * n - 9)) / 140;
  const skipped = size & 1;
  const firstTime = (1 - n) / 2;
  const firstTimes = f64x2(firstTime + skipped, firstTime + skipped + 1);
  const two = f64x2.splat(2);
  for (let block = 0; block < count; block++) {
    const start = doubleAt(profile, block * size);
    const end = doubleAt(start, size);
    const origin = v128.load64_splat(start);
    let totals = f64x2.splat(0);
    let firstMoments = totals;
    let secondMoments = totals;
    let thirdMoments = totals;
    for (let at = doubleAt(start, skipped), time = firstTimes; at < end; at += 16, time = f64x2.add(time, two)) {
      let term = f64x2.sub(v128.load(at), origin);
      totals = f64x2.add(totals, term);
      term = f64x2.mul(term, time);
      firstMoments = f64x2.add(firstMoments, term);
      if (isCurved) {
        term = f64x2.mul(term, time);
        secondMoments = f64x2.add(secondMoments, term);
        thirdMoments = f64x2.add(thirdMoments, f64x2.mul(term, time));
      }
    }
    const total = laneSum(totals);
    const firstMoment = degree > 0 ? laneSum(firstMoments) : 0;
    const cubic = degree > 2 ? (laneSum(thirdMoments) - cubicShift * firstMoment) / cubicNorm : 0;
    const quadratic = isCurved ? (laneSum(secondMoments) - quadraticShift * total) / quadraticNorm : 0;
    const slope = firstMoment / linearNorm - cubic * cubicShift;
    const level = total / n - quadratic * quadraticShift;

    const firstResidual = -(level + firstTime * (slope + firstTime * (quadratic + firstTime * cubic)));
    const levels = f64x2.splat(level);
    const slopes = f64x2.splat(slope);
    const quadratics = f64x2.splat(quadratic);
    const cubics = f64x2.splat(cubic);
    let squares = f64x2(skipped * firstResidual * firstResidual, 0);
    let lowest = f64x2.splat(firstResidual);
    let highest = lowest;
    for (let at = doubleAt(start, skipped), time = firstTimes; at < end; at += 16, time = f64x2.add(time, two)) {
      const rate = isCurved
        ? f64x2.add(slopes, f64x2.mul(time, f64x2.add(quadratics, f64x2.mul(time, cubics))))
        : slopes;
      const residual = f64x2.sub(f64x2.sub(v128.load(at), origin), f64x2.add(levels, f64x2.mul(time, rate)));
      squares = f64x2.add(squares, f64x2.mul(residual, residual));
      lowest = f64x2.pmin(lowest, residual);
      highest = f64x2.pmax(highest, residual);
    }
    highest = f64x2.pmax(highest, f64x2.shuffle(highest, highest, 1, 0));
    lowest = f64x2.pmin(lowest, f64x2.shuffle(lowest, lowest, 1, 0));
    store<f64>(doubleAt(out, block), laneSum(squares) / n);
    store<f64>(doubleAt(out, count + block), f64x2.extract_lane(f64x2.sub(highest, lowest), 0));
  }
}

/** Writes the mean squared residual of each block from its polynomial, and after those each block's residual range. */
export function measureBlocks(profile: usize, count: i32, size: i32, degree: i32, out: usize): void {
  if (degree > 1) inline.always(measure(profile, count, size, degree, out, true));
  else inline.always(measure(profile, count, size, degree, out, false));
}
