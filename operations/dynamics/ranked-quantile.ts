/** The library's quantile of `count` values that are looked up by rank (from 0), so that they need not be sorted. */
export function quantileByRank(count: number, probability: number, valueAt: (rank: number) => number): number {
  const position = Math.min(Math.max(probability * count - 0.5, 0), count - 1);
  const below = Math.floor(position);
  const lower = valueAt(below);
  return position === below ? lower : lower + (position - below) * (valueAt(below + 1) - lower);
}
