/** Tests of where a sample is centred. Each returns its p-value. */
import { binomialCdf } from "../distributions.js";
import { ranks } from "../order.js";
import { normalCdf } from "../special/normal.js";
import { mean, sum, sumOfSquares } from "../summaries.js";
import { absolute } from "../vectors.js";

/** The two-sided sign test of a zero median. Zeros are dropped; it is exact for fewer than 100 values. */
export function signTest(values: Float64Array): number {
  let positive = 0;
  let negative = 0;
  for (let i = 0; i < values.length; i++) {
    positive += +(values[i] > 0);
    negative += +(values[i] < 0);
  }
  const n = positive + negative;
  if (n < 100) return Math.min(1, 2 * binomialCdf(Math.min(positive, negative), n, 0.5));
  return 2 * normalCdf(-Math.max(Math.abs(positive - negative) - 1, 0) / Math.sqrt(n));
}

/** Wilcoxon's two-sided signed-rank test of a zero median. Zeros are dropped; it is exact for up to 15 values. */
export function signedRankTest(values: Float64Array): number {
  const kept = values.includes(0) ? values.filter((value) => value !== 0) : values;
  const n = kept.length;
  const rankOf = ranks(absolute(kept));
  let positiveRanks = 0;
  for (let i = 0; i < n; i++) if (kept[i] > 0) positiveRanks += rankOf[i];
  const deviation = Math.abs(positiveRanks - (n * (n + 1)) / 4);
  return n > 15 ? 2 * normalCdf(-deviation / Math.sqrt(sumOfSquares(rankOf) / 4)) : exactSignedRank(rankOf, deviation);
}

/** Counts the assignments of signs by their rank sum, doubled because tied ranks may be halves. */
function exactSignedRank(rankOf: Float64Array, deviation: number): number {
  const middle = sum(rankOf);
  const ways = new Float64Array(2 * middle + 1);
  ways[0] = 1;
  for (const rank of rankOf) {
    for (let total = 2 * middle; total >= 2 * rank; total--) ways[total] += ways[total - 2 * rank];
  }
  return sum(ways.filter((_, total) => Math.abs(total - middle) >= 2 * deviation)) / 2 ** rankOf.length;
}

/** The z-test of a mean, with a known standard deviation. */
export function zTest(
  values: Float64Array,
  expected: number,
  deviation: number,
  tail: "both" | "left" | "right" = "both",
): number {
  const z = (mean(values) - expected) / (deviation / Math.sqrt(values.length));
  return tail === "both" ? 2 * normalCdf(-Math.abs(z)) : normalCdf(tail === "left" ? z : -z);
}
