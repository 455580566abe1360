import { chiSquareUpperTail } from "../distributions.js";
import { countAtMost } from "../order.js";

/** Tails with a bin that expects fewer values than this are pooled. */
const SPARSE = 5;

/**
 * The p-value of Pearson's χ² test of a distribution function with `fitted` estimated parameters, on equal bins across
 * the sample whose outer two reach to infinity. NaN if pooling leaves no degree of freedom.
 */
export function chiSquareFitTest(
  ascending: Float64Array,
  cdf: (value: number) => number,
  fitted: number,
  binCount: number,
): number {
  const n = ascending.length;
  const width = (ascending[n - 1] - ascending[0]) / binCount;
  const observed = new Float64Array(binCount);
  const expected = new Float64Array(binCount);
  for (let bin = 0, countSoFar = 0, levelSoFar = 0; bin < binCount; bin++) {
    const cut = ascending[0] + (bin + 1) * width;
    const count = bin === binCount - 1 ? n : countAtMost(ascending, cut);
    const level = bin === binCount - 1 ? 1 : cdf(cut);
    observed[bin] = count - countSoFar;
    expected[bin] = n * (level - levelSoFar);
    countSoFar = count;
    levelSoFar = level;
  }
  const [first, last] = poolTails(observed, expected);
  let statistic = 0;
  for (let bin = first; bin <= last; bin++) statistic += (observed[bin] - expected[bin]) ** 2 / expected[bin];
  const freedom = last - first - fitted;
  return freedom > 0 ? chiSquareUpperTail(statistic, freedom) : NaN;
}

/** Merges end bins inwards, the emptier end first, and returns the first and last bins that remain. */
function poolTails(observed: Float64Array, expected: Float64Array): [first: number, last: number] {
  let first = 0;
  let last = expected.length - 1;
  while (
    last - first > 1 &&
    Math.min(expected[first], expected[first + 1], expected[last - 1], expected[last]) < SPARSE
  ) {
    const atStart = expected[first] < expected[last];
    const from = atStart ? first++ : last--;
    const into = atStart ? first : last;
    observed[into] += observed[from];
    expected[into] += expected[from];
  }
  return [first, last];
}
