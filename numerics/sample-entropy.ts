/** Sample entropy (Richman and Moorman 2000) with an absolute tolerance, of finite values. */
import { range } from "./summaries.js";
import { matchesByWindow, pairAndTripleMatches } from "./window-matches.js";

/** As in hctsa, matches that never extend give 0 rather than ∞. */
function fromCounts(extended: number, extendable: number): number {
  if (extendable === 0) return NaN;
  return extended === 0 ? 0 : Math.log(extendable / extended);
}

/** The sample entropies of orders 0 to `highest`. `ascending` is the sort order of the values, if it is known. */
export function sampleEntropies(
  values: Float64Array,
  tolerance: number,
  highest: number,
  ascending?: Int32Array,
): Float64Array {
  const n = values.length;
  const entropies = new Float64Array(highest + 1);
  // When every pair matches there is no need to visit them all.
  if (n > highest + 1 && range(values) < tolerance) return entropies;
  let extendable = (n * (n - 1)) / 2;
  matchesByWindow(values, tolerance, highest + 1, ascending).forEach((counts, order) => {
    let matches = 0;
    for (let t = 0; t < counts.length; t++) matches += counts[t] / 2;
    entropies[order] = order === 0 ? Math.log(extendable / matches) : fromCounts(matches, extendable);
    extendable = matches - (counts.at(-1) ?? 0);
  });
  return entropies;
}

/** The sample entropy of one order; order 2, the usual one, has a faster count. */
export function sampleEntropy(values: Float64Array, tolerance: number, order: number, ascending?: Int32Array): number {
  if (order !== 2 || range(values) < tolerance) return sampleEntropies(values, tolerance, order, ascending)[order];
  const { pairs, triples } = pairAndTripleMatches(values, tolerance, ascending);
  return fromCounts(triples, pairs);
}
