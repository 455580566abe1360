/** Correlation of paired samples. A constant input or a NaN gives NaN. */
import { studentTwoSided } from "./distributions.js";
import { ranks, sorted, sortOrder } from "./order.js";
import { normalCdf } from "./special/normal.js";
import { allFinite, isConstant, mean, zScore } from "./summaries.js";

export function pearson(x: Float64Array, y: Float64Array): number {
  if (isConstant(x) || isConstant(y)) return NaN;
  const plain = pearsonAtModerateScale(x, y);
  if (!Number.isNaN(plain) || !allFinite(x) || !allFinite(y)) return plain;
  return pearsonAtModerateScale(zScore(x), zScore(y));
}

/** NaN where the sums of squares are in danger of overflowing or vanishing. */
function pearsonAtModerateScale(x: Float64Array, y: Float64Array): number {
  const meanX = mean(x);
  const meanY = mean(y);
  let squaresX = 0;
  let squaresY = 0;
  let products = 0;
  for (let i = 0; i < x.length; i++) {
    const dx = x[i] - meanX;
    const dy = y[i] - meanY;
    squaresX += dx * dx;
    squaresY += dy * dy;
    products += dx * dy;
  }
  if (!(Math.min(squaresX, squaresY) > 1e-140 && Math.max(squaresX, squaresY) < 1e140)) return NaN;
  return Math.max(-1, Math.min(1, products / Math.sqrt(squaresX * squaresY)));
}

/** The two-sided p-value of Pearson's r on n pairs, from Student's t. */
export function pearsonPValue(coefficient: number, n: number): number {
  if (n < 3 || Number.isNaN(coefficient)) return NaN;
  if (Math.abs(coefficient) >= 1) return 0;
  return studentTwoSided(coefficient * Math.sqrt((n - 2) / (1 - coefficient * coefficient)), n - 2);
}

/** Pearson's r of the ranks. */
export function spearman(x: Float64Array, y: Float64Array): number {
  return x.some(Number.isNaN) || y.some(Number.isNaN) ? NaN : pearson(ranks(x), ranks(y));
}

/** Kendall's tau-b and its two-sided p-value: exact for under 50 pairs without ties, otherwise normal. O(n log n). */
export function kendall(x: Float64Array, y: Float64Array): { coefficient: number; pValue: number } {
  const n = x.length;
  if (isConstant(x) || isConstant(y) || x.some(Number.isNaN) || y.some(Number.isNaN)) {
    return { coefficient: NaN, pValue: NaN };
  }
  const pairs = (n * (n - 1)) / 2;
  const [tiesX, tiesY] = [tieSums(x), tieSums(y)];
  const score = kendallScore(x, y);
  const coefficient = score / Math.sqrt((pairs - tiesX.pairs) * (pairs - tiesY.pairs));
  if (n < 50 && tiesX.pairs + tiesY.pairs === 0) {
    return { coefficient, pValue: Math.min(1, 2 * inversionCdf(n, (pairs - Math.abs(score)) / 2)) };
  }
  const variance =
    (n * (n - 1) * (2 * n + 5) - tiesX.spread - tiesY.spread) / 18 +
    (tiesX.triples * tiesY.triples) / (9 * n * (n - 1) * (n - 2)) +
    (tiesX.pairs * tiesY.pairs) / pairs;
  return { coefficient, pValue: Math.min(1, 2 * normalCdf((1 - Math.abs(score)) / Math.sqrt(variance))) };
}

/** Sums over the groups of t equal values: of t(t − 1)/2, t(t − 1)(t − 2) and t(t − 1)(2t + 5). */
function tieSums(values: Float64Array): { pairs: number; triples: number; spread: number } {
  const ascending = sorted(values);
  const sums = { pairs: 0, triples: 0, spread: 0 };
  for (let start = 0, end = 1; end <= ascending.length; end++) {
    if (end < ascending.length && ascending[end] === ascending[start]) continue;
    const size = end - start;
    sums.pairs += (size * (size - 1)) / 2;
    sums.triples += size * (size - 1) * (size - 2);
    sums.spread += size * (size - 1) * (2 * size + 5);
    start = end;
  }
  return sums;
}

/** Concordant minus discordant pairs. Going up in x, a Fenwick tree counts the ranks of y that have been passed. */
function kendallScore(x: Float64Array, y: Float64Array): number {
  const order = sortOrder(x);
  const levels = Int32Array.from(ranks(y));
  const tree = new Int32Array(x.length + 1);
  let score = 0;
  for (let i = 0, passed = 0; i < order.length; i++) {
    for (; x[order[passed]] < x[order[i]]; passed++) {
      for (let node = levels[order[passed]]; node < tree.length; node += node & -node) tree[node]++;
    }
    const level = levels[order[i]];
    score += countUpTo(tree, level - 1) - (passed - countUpTo(tree, level));
  }
  return score;
}

function countUpTo(tree: Int32Array, level: number): number {
  let count = 0;
  for (let node = level; node > 0; node &= node - 1) count += tree[node];
  return count;
}

/** The chance that a random permutation of n has at most `most` inversions. */
function inversionCdf(n: number, most: number): number {
  const chances = new Float64Array(most + 1).fill(1);
  for (let size = 2; size <= n; size++) {
    for (let count = most; count >= 0; count--) {
      let total = 0;
      for (let added = Math.min(count, size - 1); added >= 0; added--) total += chances[count - added];
      chances[count] = total / size;
    }
  }
  return chances[most];
}
