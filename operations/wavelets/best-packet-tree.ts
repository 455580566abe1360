import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { entropy, mean, std, sum } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { squares } from "../../numerics/vectors.js";
import { analyse, deepestLevel } from "../../numerics/wavelets/discrete.js";
import { WAVELETS, type Wavelet } from "../../numerics/wavelets/filters.js";
import { waveletLevel, waveletName } from "../shared/wavelets.js";

interface Basis {
  readonly cost: number;
  readonly leaves: { depth: number; energy: number }[];
}

/** The cheaper of a node itself and the best bases of its two children; the node on a tie. */
function bestBasis(node: Float64Array, wavelet: Wavelet, depth: number, deepest: number): Basis {
  const energies = squares(node);
  const whole = { cost: entropy(energies), leaves: [{ depth, energy: sum(energies) }] };
  if (depth === deepest) return whole;
  const [low, high] = analyse(node, wavelet).map((child) => bestBasis(child, wavelet, depth + 1, deepest));
  const cost = low.cost + high.cost;
  return cost < whole.cost ? { cost, leaves: low.leaves.concat(high.leaves) } : whole;
}

export const bestPacketTree = defineOperation({
  name: "WL_wpdBestTree",
  description:
    "The shape of the division of the frequency axis that represents the series most sparsely: the wavelet-packet " +
    "basis of least Shannon cost (Coifman and Wickerhauser 1992).",
  keywords: ["wavelet", "WPD"],
  reference: "standin",
  parameters: z.tuple([waveletName, waveletLevel]),
  outputs: {
    numLeaves: "number of bands in the best basis",
    meanDepth: "mean depth of those bands in the packet tree",
    stdDepth: "standard deviation of their depths",
    entropy: "entropy of the energy over those bands",
  },
  calls: [{ label: "WL_wpdBestTree_db3_5", args: ["db3", 5] }],
  compute({ values }, name, depthLimit) {
    const deepest = Math.min(depthLimit, deepestLevel(values.length, WAVELETS[name]));
    definedIf(deepest > 0, "the series is too short for the wavelet");
    const { leaves } = bestBasis(values, WAVELETS[name], 0, deepest);
    const depths = Float64Array.from(leaves, (leaf) => leaf.depth);
    const energies = Float64Array.from(leaves, (leaf) => leaf.energy);
    return {
      numLeaves: leaves.length,
      meanDepth: mean(depths),
      stdDepth: std(depths),
      entropy: entropy(energies, sum(energies)),
    };
  },
});
