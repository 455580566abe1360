/** Searches for the run of consecutive entries of a curve that has the least cost. */
import { fitLine, type Line, lineResiduals } from "../../numerics/fit/line.js";
import { mean, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { cumulativeSum, shifted } from "../../numerics/vectors.js";

/** The entries start … end − 1, from 0. */
export interface Window {
  readonly start: number;
  readonly end: number;
  readonly cost: number;
}

/** The starts and ends to try, all four included. */
export interface WindowLimits {
  readonly firstStart: number;
  readonly lastStart: number;
  readonly firstEnd: number;
  readonly lastEnd: number;
}

/** The windows that reach past both sides of the point at 1/`parts` of the length: by default, the middle. */
export function straddling(length: number, parts = 2): WindowLimits {
  return {
    firstStart: 0,
    lastStart: Math.floor(length / parts) - 2,
    firstEnd: Math.ceil(length / parts) + 1,
    lastEnd: length,
  };
}

/**
 * The window with the least `penalty` − `reward`·length; on a tie the earliest end, then the earliest start.
 * With a reward the penalty must not be negative: long windows are tried first, and short ones only while they can win.
 */
export function bestWindow(
  { firstStart, lastStart, firstEnd, lastEnd }: WindowLimits,
  reward: number,
  penalty: (start: number, end: number) => number,
): Window {
  let best = { start: -1, end: -1, cost: Infinity };
  for (let length = lastEnd - firstStart; length >= firstEnd - lastStart; length--) {
    if (reward > 0 && -reward * length > best.cost) break;
    for (let start = Math.max(firstStart, firstEnd - length); start <= Math.min(lastStart, lastEnd - length); start++) {
      const end = start + length;
      const cost = penalty(start, end) - reward * length;
      if (cost < best.cost || (cost === best.cost && end < best.end)) best = { start, end, cost };
    }
  }
  definedIf(best.start >= 0, "the curve has no window with a finite cost");
  return best;
}

/** The sum of any window of the values, in constant time. */
export function windowSums(values: Float64Array): (start: number, end: number) => number {
  const totals = new Float64Array(values.length + 1);
  totals.set(cumulativeSum(values), 1);
  return (start, end) => totals[end] - totals[start];
}

/** The window with the least standard deviation − `reward`·length. */
export function flattestWindow(values: Float64Array, limits: WindowLimits, reward: number): Window {
  const centred = shifted(values, mean(values));
  const sum = windowSums(centred);
  const squares = windowSums(centred.map((value) => value * value));
  const { start, end } = bestWindow(limits, reward, (from, to) =>
    Math.sqrt(Math.max(0, squares(from, to) - sum(from, to) ** 2 / (to - from)) / (to - from - 1)),
  );
  // The running sums leave a flat window a deviation of about 10⁻⁸, so the winner's is worked out afresh.
  return { start, end, cost: std(values.subarray(start, end)) - reward * (end - start) };
}

export interface StraightWindow extends Window, Line {
  readonly residuals: Float64Array;
}

/** The window with the least mean absolute residual from its own least-squares line, minus `reward`·length. */
export function straightestWindow(
  x: Float64Array,
  y: Float64Array,
  limits: WindowLimits,
  reward: number,
): StraightWindow {
  const u = shifted(x, mean(x));
  const v = shifted(y, mean(y));
  const [sumU, sumV, sumUU, sumUV] = [u, v, u.map((a) => a * a), u.map((a, i) => a * v[i])].map(windowSums);
  const window = bestWindow(limits, reward, (start, end) => {
    const meanU = sumU(start, end) / (end - start);
    const slope = (sumUV(start, end) - meanU * sumV(start, end)) / (sumUU(start, end) - meanU * sumU(start, end));
    const intercept = sumV(start, end) / (end - start) - slope * meanU;
    let total = 0;
    for (let i = start; i < end; i++) total += Math.abs(v[i] - intercept - slope * u[i]);
    return total / (end - start);
  });
  const [xs, ys] = [x, y].map((values) => values.subarray(window.start, window.end));
  const line = fitLine(xs, ys);
  return { ...window, ...line, residuals: lineResiduals(xs, ys, line) };
}
