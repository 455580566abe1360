/** Mutual information from nearest neighbours (Kraskov, Stögbauer and Grassberger 2004). */
import { digamma } from "../special/gamma.js";
import { definedIf } from "../undefined.js";
import { type Axis, marginalCounts } from "./marginal-counts.js";
import { wholeNumberTable } from "./whole-number-table.js";

export type KraskovVariant = "kraskov1" | "kraskov2";

const digammas = wholeNumberTable((whole) => (whole === 0 ? -Infinity : digamma(whole)));

/** I(U; V) in nats, by the paper's first or second estimate with k neighbours. The axes are used as they are scaled. */
export function kraskovInformation(u: readonly Axis[], v: Axis, variant: KraskovVariant, k: number): number {
  const n = v.values.length;
  definedIf(n > k, "there are too few points for that many neighbours");
  const psi = digammas(n);
  const isFirst = variant === "kraskov1";
  const [countsU, countsV] = marginalCounts(u, v, k, isFirst ? "square" : "box");
  const self = isFirst ? 1 : 0;
  let total = 0;
  for (let i = 0; i < n; i++) total += psi[countsU[i] + self] + psi[countsV[i] + self];
  return psi[k] - (isFirst ? 0 : 1 / k) + psi[n] - total / n;
}
