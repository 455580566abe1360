import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { increments } from "../../core/series.js";
import { resolveLag } from "../shared/lag.js";
import { equiprobableSymbols, symbolDelay } from "../shared/symbols.js";
import { thinned } from "./thinning.js";
import { Vocabulary } from "./words.js";

const vocabulary = new Vocabulary("abc", 2);

export const threeLetterMotifs = defineOperation({
  name: "SB_MotifThree",
  description:
    "How often each word of two to four letters occurs when the series ('quantile') or its increments ('diffquant') " +
    "is written in three equally frequent letters, and how varied the words are. With a delay, the series is first " +
    "low-pass filtered and thinned by that factor.",
  keywords: ["symbolic", "motifs"],
  reference: "direct",
  parameters: z.tuple([z.enum(["quantile", "diffquant"]), symbolDelay.default(1)]),
  outputs: vocabulary.meanings(["low", "middle", "high"]),
  calls: ["diffquant", "quantile"].flatMap((rule) => [
    { label: `SB_MotifThree_${rule}`, args: [rule] },
    { label: `SB_MotifThree_${rule}_ac`, args: [rule, "ac"] },
  ]),
  compute(series, rule, delay) {
    const coarse = thinned(series, resolveLag(series, delay));
    return vocabulary.measure(equiprobableSymbols(rule === "quantile" ? coarse : increments(coarse), 3));
  },
});
