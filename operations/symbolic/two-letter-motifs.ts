import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { definedIf } from "../../numerics/undefined.js";
import { resolveLag } from "../shared/lag.js";
import { binarise, symbolDelay } from "../shared/symbols.js";
import { thinned } from "./thinning.js";
import { Vocabulary } from "./words.js";

const vocabulary = new Vocabulary("du", 1);
const outputs = vocabulary.meanings(["down", "up"]);
// The frequencies of `d` and `ud` follow from the others.
const fields = Object.keys(outputs).filter((field) => field !== "d" && field !== "ud");

export const twoLetterMotifs = defineOperation({
  name: "SB_MotifTwo",
  description:
    "How often each word of up to four letters occurs in a two-letter version of the series, and how varied the " +
    "words are. Up is a rise ('diff') or a value above the mean or median; down is anything else. With a delay, the " +
    "series is first low-pass filtered and thinned by that factor.",
  keywords: ["symbolic", "motifs"],
  reference: "direct",
  parameters: z.tuple([z.enum(["diff", "mean", "median"]), symbolDelay.default(1)]),
  outputs,
  calls: ["diff", "mean", "median"].flatMap((rule) => [
    {
      label: `SB_MotifTwo_${rule}`,
      args: [rule],
      fields,
      fieldKeywords: { distribution: rule === "diff" ? [] : ["u", "h"] },
    },
    { label: `SB_MotifTwo_${rule}_ac`, args: [rule, "ac"], fields },
  ]),
  compute(series, rule, delay) {
    const symbols = binarise(thinned(series, resolveLag(series, delay)), rule);
    definedIf(symbols.length >= 5, "there are fewer than five symbols");
    return vocabulary.measure(symbols);
  },
});
