/** The kernel of fluctuation analysis: what is left of each block of a profile once its own trend is removed. */
import { evenGrid } from "./vectors.js";

/** The distinct values of round(e^u), for `count` evenly spaced u from ln `smallest` to ln `largest`. */
export function logSpacedScales(smallest: number, largest: number, count: number): Float64Array {
  const scales = evenGrid(Math.log(smallest), Math.log(largest), count).map((u) => Math.round(Math.exp(u)));
  return scales.filter((scale, i) => i === 0 || scale !== scales[i - 1]);
}

/** One entry for each block. */
export interface BlockFluctuations {
  /** The mean squared residual. */
  readonly meanSquares: Float64Array;
  /** The largest residual minus the smallest. */
  readonly ranges: Float64Array;
}

/**
 * Cuts the profile into whole blocks of `size` samples from its start, and measures each block's residuals
 * from its least-squares polynomial of degree 0 to 3. The size must exceed the degree.
 */
export function blockFluctuations(profile: Float64Array, size: number, degree: number): BlockFluctuations {
  const count = Math.floor(profile.length / size);
  const result = { meanSquares: new Float64Array(count), ranges: new Float64Array(count) };
  if (degree <= 1) measureAboutLines(profile, size, degree, result);
  else measureAboutCurves(profile, size, degree, result);
  return result;
}

function measureAboutLines(profile: Float64Array, size: number, degree: number, out: BlockFluctuations): void {
  const firstTime = (1 - size) / 2;
  const timeSquares = (size * (size * size - 1)) / 12;
  for (let block = 0, start = 0; block < out.ranges.length; block++, start += size) {
    // Measuring from the block's first sample keeps a profile that has wandered far from costing digits.
    const origin = profile[start];
    let total = 0;
    let moment = 0;
    for (let i = start, time = firstTime; i < start + size; i++, time++) {
      const value = profile[i] - origin;
      total += value;
      moment += value * time;
    }
    const level = total / size;
    const slope = degree === 1 ? moment / timeSquares : 0;
    let squares = 0;
    let lowest = Infinity;
    let highest = -Infinity;
    for (let i = start, time = firstTime; i < start + size; i++, time++) {
      const residual = profile[i] - origin - (level + slope * time);
      squares += residual * residual;
      if (residual < lowest) lowest = residual;
      if (residual > highest) highest = residual;
    }
    out.meanSquares[block] = squares / size;
    out.ranges[block] = highest - lowest;
  }
}

/** In centred time t, the polynomials 1, t, t² − quadraticShift and t³ − cubicShift·t are orthogonal on a block. */
function measureAboutCurves(profile: Float64Array, size: number, degree: number, out: BlockFluctuations): void {
  const firstTime = (1 - size) / 2;
  const sizeSquared = size * size;
  const quadraticShift = (sizeSquared - 1) / 12;
  const cubicShift = (3 * sizeSquared - 7) / 20;
  const linearNorm = size * quadraticShift;
  const quadraticNorm = (linearNorm * (sizeSquared - 4)) / 15;
  const cubicNorm = (quadraticNorm * 9 * (sizeSquared - 9)) / 140;
  for (let block = 0, start = 0; block < out.ranges.length; block++, start += size) {
    const origin = profile[start];
    let total = 0;
    let firstMoment = 0;
    let secondMoment = 0;
    let thirdMoment = 0;
    for (let i = start, time = firstTime; i < start + size; i++, time++) {
      const value = profile[i] - origin;
      total += value;
      firstMoment += value * time;
      secondMoment += value * time * time;
      thirdMoment += value * time * time * time;
    }
    const cubic = degree === 3 ? (thirdMoment - cubicShift * firstMoment) / cubicNorm : 0;
    const quadratic = (secondMoment - quadraticShift * total) / quadraticNorm;
    const slope = firstMoment / linearNorm - cubic * cubicShift;
    const level = total / size - quadratic * quadraticShift;
    let squares = 0;
    let lowest = Infinity;
    let highest = -Infinity;
    for (let i = start, time = firstTime; i < start + size; i++, time++) {
      const residual = profile[i] - origin - (level + time * (slope + time * (quadratic + time * cubic)));
      squares += residual * residual;
      if (residual < lowest) lowest = residual;
      if (residual > highest) highest = residual;
    }
    out.meanSquares[block] = squares / size;
    out.ranges[block] = highest - lowest;
  }
}
