import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { intermediate } from "../../core/series.js";
import { isConstant, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { matchesByWindow } from "../../numerics/window-matches.js";
import { inLabel } from "../shared/declare.js";
import { positiveInteger, positiveNumber } from "../shared/parameters.js";
import { ascendingOrder } from "../shared/sorted.js";

/** The next double above a positive one, which turns "at most" into "less than". */
function nextAbove(value: number): number {
  const cell = Float64Array.of(value);
  new BigInt64Array(cell.buffer)[0]++;
  return cell[0];
}

/** Φ for the lengths 1 … longest: the mean log share of the windows that a window matches, itself included. */
const meanLogShares = intermediate((series, relativeTolerance: number, longest: number) => {
  const tolerance = nextAbove(relativeTolerance * std(series.values));
  return matchesByWindow(series.values, tolerance, longest, ascendingOrder(series)).map((counts) => {
    let total = 0;
    for (let t = 0; t < counts.length; t++) total += Math.log(counts[t] / counts.length);
    return total / counts.length;
  });
});

export const approximateEntropy = defineOperation({
  name: "EN_ApEn",
  description:
    "Approximate entropy (Pincus 1991): how much rarer alike stretches of m samples become when they are extended " +
    "by one. Stretches are alike if they differ nowhere by more than r standard deviations. Low for regular series.",
  keywords: ["entropy"],
  reference: "direct",
  parameters: z.tuple([positiveInteger.max(20), positiveNumber]),
  outputs: "the mean log share of alike stretches of length m, minus that of length m + 1",
  calls: [1, 2].flatMap((length) =>
    [0.1, 0.2].map((tolerance) => ({ label: `ApEn${length}_${inLabel(tolerance)}`, args: [length, tolerance] })),
  ),
  cost: { milliseconds: 0.15, growth: 1.7 },
  compute(series, length, tolerance) {
    definedIf(series.length > length, "the series is no longer than a stretch");
    if (isConstant(series.values)) return 0;
    // One count up to length 3 serves both of the usual lengths.
    const shares = meanLogShares(series, tolerance, Math.max(3, length + 1));
    return shares[length - 1] - shares[length];
  },
});
