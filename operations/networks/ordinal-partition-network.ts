import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { patternCount } from "../../numerics/ordinal-patterns.js";
import { max, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { resolveLag } from "../shared/lag.js";
import { patternOrder, patternsOf, symbolDelay } from "../shared/symbols.js";

/** How often each pattern follows each other, keyed by earlier·kinds + later. */
function tallyEdges(patterns: Int32Array, kinds: number): Map<number, number> {
  const weights = new Map<number, number>();
  for (let t = 1; t < patterns.length; t++) {
    const edge = patterns[t - 1] * kinds + patterns[t];
    weights.set(edge, (weights.get(edge) ?? 0) + 1);
  }
  return weights;
}

export const ordinalPartitionNetwork = defineOperation({
  name: "NW_OrdinalPartitionNetwork",
  description:
    "The directed network of which ordering of d values follows which (McCullough et al. 2015), self-loops included. " +
    "Deterministic dynamics leave many orderings and transitions unused; noise uses them all.",
  keywords: ["network", "ordinalPartition", "symbolic"],
  reference: "direct",
  parameters: z.tuple([patternOrder, symbolDelay]),
  outputs: {
    meanDegree: "distinct transitions per ordering that occurs",
    NFP: "number of orderings that never occur",
    maxOutDegree: "most distinct successors of one ordering",
    maxInDegree: "most distinct predecessors of one ordering",
    stdOutDegree: "standard deviation of the number of distinct successors",
    stdInDegree: "standard deviation of the number of distinct predecessors",
    reciprocity: "share of the distinct transitions whose reverse also occurs",
    maxEdgeWeight: "share of the time steps that the commonest transition takes",
  },
  calls: [{ label: "NW_OrdinalPartitionNetwork_4_1", args: [4, 1] }],
  compute(series, order, delay) {
    const patterns = patternsOf(series, order, resolveLag(series, delay));
    definedIf(patterns.length >= 30, "too few ordinal patterns");
    const kinds = patternCount(order);
    const weights = tallyEdges(patterns, kinds);
    const leaving = new Float64Array(kinds);
    const entering = new Float64Array(kinds);
    let reciprocated = 0;
    for (const edge of weights.keys()) {
      const from = Math.floor(edge / kinds);
      const to = edge % kinds;
      leaving[from]++;
      entering[to]++;
      if (weights.has(to * kinds + from)) reciprocated++;
    }
    const occurs = (_: number, pattern: number): boolean => leaving[pattern] + entering[pattern] > 0;
    const outDegrees = leaving.filter(occurs);
    const inDegrees = entering.filter(occurs);
    return {
      meanDegree: weights.size / outDegrees.length,
      NFP: kinds - outDegrees.length,
      maxOutDegree: max(outDegrees),
      maxInDegree: max(inDegrees),
      stdOutDegree: std(outDegrees),
      stdInDegree: std(inDegrees),
      reciprocity: reciprocated / weights.size,
      maxEdgeWeight: max(Float64Array.from(weights.values())) / (patterns.length - 1),
    };
  },
});
