import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { increments, intermediate, zScored } from "../../core/series.js";
import { countPhrases } from "../../numerics/lempel-ziv.js";
import { sortOrder } from "../../numerics/order.js";
import { RandomStream } from "../../numerics/random.js";
import { definedIf } from "../../numerics/undefined.js";
import { integers } from "../shared/declare.js";
import { empty } from "../shared/parameters.js";

/** The sort order after adding noise in the last bit, which shuffles tied values. */
const shuffledOrder = intermediate((series) => {
  const jittered = new RandomStream().normals(series.length);
  for (let t = 0; t < jittered.length; t++) jittered[t] = series.values[t] + Number.EPSILON * jittered[t];
  return sortOrder(jittered);
});

export const lempelZivComplexity = defineOperation({
  name: "EN_LZComplexity",
  description:
    "Lempel–Ziv complexity of the series, or of its increments, written in n equally frequent symbols: the number " +
    "of new phrases met in reading it. As in hctsa, the last symbol and an unfinished phrase do not count, and tied " +
    "values are ranked at random, so a constant series looks like noise.",
  keywords: ["entropy"],
  reference: "standin",
  parameters: z.tuple([z.int().min(2).max(32), z.union([empty, z.literal("diff")]).optional()]),
  outputs: "the number of phrases relative to that of noise: near 1 for noise, near 0 for a repetitive series",
  calls: integers(2, 10).flatMap((size) => [
    { label: `EN_LZComplexity_${size}`, args: [size, []] },
    { label: `EN_LZComplexity_${size}_diff`, args: [size, "diff"] },
  ]),
  compute(series, alphabetSize, preprocessing) {
    const order = shuffledOrder(preprocessing === "diff" ? zScored(increments(series)) : series);
    const length = order.length;
    definedIf(length > 0, "there are no symbols");
    const symbols = new Uint8Array(length);
    const symbolsPerRank = alphabetSize / (length + 1);
    for (let rank = 1; rank <= length; rank++) symbols[order[rank - 1]] = Math.floor(rank * symbolsPerRank);
    const phrases = Math.max(1, countPhrases(symbols.subarray(0, length - 1), alphabetSize));
    return (phrases * Math.log(length)) / (length * Math.log(symbols[order[length - 1]] + 1));
  },
});
