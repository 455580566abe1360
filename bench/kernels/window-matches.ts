import { sortOrder } from "../../numerics/order.js";
import { RandomStream } from "../../numerics/random.js";
import { matchingPairs } from "../../numerics/window-matches.js";
import type { KernelComparison } from "../kernels.js";

const N = 3001;
const LONGEST = 6;
const TOLERANCE = 0.3;
const STEP = 33 - LONGEST;
const values = new RandomStream(1).normals(N);
const order = sortOrder(values);

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The same method on 32-bit words. */
function plainPairs(): Float64Array {
  const [ranks, lows, highs, byRank, rows] = Array.from({ length: 5 }, () => new Int32Array(N + 1));
  const totals = new Float64Array(LONGEST);
  for (let rank = 0, low = 0, high = 0; rank < N; rank++) {
    const t = order[rank];
    while (values[t] - values[order[low]] >= TOLERANCE) low++;
    while (high < N && values[order[high]] - values[t] < TOLERANCE) high++;
    ranks[t] = rank;
    lows[t] = low;
    highs[t] = high;
    totals[0] += high - low;
  }
  for (let start = 0; start < N; start += STEP) {
    byRank.fill(0);
    for (let t = start; t < Math.min(N, start + 32); t++) {
      byRank[lows[t]] ^= 1 << (t - start);
      byRank[highs[t]] ^= 1 << (t - start);
    }
    for (let rank = 1; rank < N; rank++) byRank[rank] ^= byRank[rank - 1];
    const end = Math.min(N, start + STEP + LONGEST);
    for (let t = 0; t < end; t++) rows[t] = byRank[ranks[t]];
    for (let position = 1; position < LONGEST; position++) {
      let matches = 0;
      for (let t = 0; t < end; t++) {
        rows[t] &= rows[t + 1] >>> 1;
        if (t < start + STEP) matches += (t < start ? 2 : 1) * countBits(rows[t] & ((1 << STEP) - 1));
      }
      totals[position] += matches;
    }
  }
  return totals.map((total, position) => (total - (N - position)) / 2);
}

export const comparisons: KernelComparison[] = [
  {
    work: "Matching pairs of windows of 1 to 6 among 3,001 samples",
    tolerance: 0,
    plain: plainPairs,
    simd: () => Float64Array.from(matchingPairs(values, TOLERANCE, LONGEST, order)),
  },
];
