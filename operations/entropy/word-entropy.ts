import { z } from "zod";
import { written } from "../../core/call-format.js";
import { defineOperation } from "../../core/operation.js";
import type { Series } from "../../core/series.js";
import { median } from "../../numerics/order.js";
import { entropy, max, mean, min, std } from "../../numerics/summaries.js";
import { listOf, positiveInteger } from "../shared/parameters.js";
import { ascendingOrder, sortedValues } from "../shared/sorted.js";

/** For each sample, how many thresholds lie at or below it. Threshold j is the sorted value of rank ⌊j·N/bins⌋ + 1. */
function binIndices(series: Series, bins: number): Uint8Array {
  const ascending = sortedValues(series);
  const order = ascendingOrder(series);
  const symbols = new Uint8Array(series.length);
  for (let rank = 0, bin = 0; rank < series.length; rank++) {
    while (bin + 1 < bins && ascending[Math.floor(((bin + 1) * series.length) / bins)] <= ascending[rank]) bin++;
    symbols[order[rank]] = bin;
  }
  return symbols;
}

/** The entropy per symbol of the words of each of the lengths. Words are numbered as they occur, a letter at a time. */
function entropiesPerSymbol(symbols: Uint8Array, bins: number, lengths: number[]): number[] {
  const entropies = lengths.map(() => 0);
  const words = new Int32Array(symbols.length);
  let vocabulary = 1;
  for (let length = 1; length <= Math.min(Math.max(...lengths), symbols.length); length++) {
    const wordCount = symbols.length - length + 1;
    const numberOfExtension = new Int32Array(vocabulary * bins).fill(-1);
    const counts = new Int32Array(Math.min(wordCount, vocabulary * bins));
    vocabulary = 0;
    for (let t = 0; t < wordCount; t++) {
      const extension = words[t] * bins + symbols[t + length - 1];
      if (numberOfExtension[extension] < 0) numberOfExtension[extension] = vocabulary++;
      words[t] = numberOfExtension[extension];
      counts[words[t]]++;
    }
    for (let i = 0; i < lengths.length; i++) {
      if (lengths[i] === length) entropies[i] = entropy(counts, wordCount) / length;
    }
  }
  return entropies;
}

export const wordEntropy = defineOperation({
  name: "EN_Shannon",
  description:
    "Shannon entropy per symbol, in nats, of short words when the series is written in equally populated bins; or " +
    "how it varies over a range of word lengths or of bin counts. MATLAB's hctsa picks its bin thresholds from a " +
    "faulty sort, so its values are not comparable with these.",
  keywords: ["entropy"],
  reference: "own",
  parameters: z
    .tuple([listOf(z.int().min(2).max(64)), listOf(positiveInteger.max(100))])
    .refine(([bins, lengths]) => bins.length === 1 || lengths.length === 1, "only one of the two may be a range"),
  outputs(bins, lengths) {
    if (bins.length === 1 && lengths.length === 1) return "entropy of the words over their length";
    const subject = `word entropy per symbol across the ${bins.length > 1 ? "bin counts" : "word lengths"}`;
    return {
      maxent: `largest ${subject}`,
      minent: `smallest ${subject}`,
      medent: `median ${subject}`,
      meanent: `mean ${subject}`,
      stdent: `standard deviation of the ${subject}`,
    };
  },
  calls: [
    { label: "EN_Shannon_2_2", args: [2, 2] },
    { label: "EN_Shannon_2_3", args: [2, 3] },
    { label: "EN_Shannon_3_2", args: [3, 2] },
    ...[2, 3, 4].map((bins) => ({ label: `EN_Shannon_${bins}_1t10`, args: [bins, written("1:10")] })),
    ...[2, 3, 4].map((length) => ({ label: `EN_Shannon_2t10_${length}`, args: [written("2:10"), length] })),
  ],
  compute(series, binCounts, lengths) {
    const entropies = Float64Array.from(
      binCounts.flatMap((bins) => entropiesPerSymbol(binIndices(series, bins), bins, lengths)),
    );
    if (entropies.length === 1) return entropies[0];
    return {
      maxent: max(entropies),
      minent: min(entropies),
      medent: median(entropies),
      meanent: mean(entropies),
      stdent: std(entropies),
    };
  },
});
