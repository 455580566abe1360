/** Mutual information from a two-way table of counts. */
import { wholeNumberTable } from "./whole-number-table.js";

const countLogCounts = wholeNumberTable((count) => (count === 0 ? 0 : count * Math.log(count)));

/** All zeros between uses. */
let cells = new Int32Array(0);
let margins = new Int32Array(0);

/**
 * The information, in nats, between `first[t]` and `second[t + lag]`, which are bin numbers below `binCount`.
 * It has the Miller–Madow correction, so it can be negative.
 */
export function binnedInformation(first: Int32Array, second: Int32Array, lag: number, binCount: number): number {
  const n = Math.min(first.length, second.length - lag);
  if (n < 1) return NaN;
  if (cells.length < binCount * binCount) {
    cells = new Int32Array(binCount * binCount);
    margins = new Int32Array(2 * binCount);
  }
  const [table, totals, weights] = [cells, margins, countLogCounts(n)];
  for (let t = 0; t < n; t++) table[first[t] * binCount + second[t + lag]]++;
  let weighted = 0;
  let filled = 0;
  // Whichever is shorter is walked to read and empty the table: its cells, or the pairs again.
  if (binCount * binCount <= n) {
    for (let row = 0, cell = 0; row < binCount; row++) {
      for (let column = 0; column < binCount; column++, cell++) {
        const count = table[cell];
        table[cell] = 0;
        weighted += weights[count];
        filled += (0 - count) >>> 31;
        totals[row] += count;
        totals[binCount + column] += count;
      }
    }
  } else {
    for (let t = 0; t < n; t++) {
      const row = first[t];
      const column = second[t + lag];
      const count = table[row * binCount + column];
      table[row * binCount + column] = 0;
      weighted += weights[count];
      filled += (0 - count) >>> 31;
      totals[row]++;
      totals[binCount + column]++;
    }
  }
  let oneSided = false;
  for (let bin = 0; bin < 2 * binCount; bin++) {
    weighted -= weights[totals[bin]];
    if (totals[bin] > 0) filled--;
    if (totals[bin] === n) oneSided = true;
    totals[bin] = 0;
  }
  return oneSided ? 0 : (weighted + weights[n] - (filled + 1) / 2) / n;
}
