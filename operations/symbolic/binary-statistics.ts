import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { max, mean, proportion, std } from "../../numerics/summaries.js";
import { binarise, binaryRule } from "../shared/symbols.js";
import { binaryRuns } from "./runs.js";

function countOnes(symbols: Uint8Array): number {
  let ones = 0;
  for (let t = 0; t < symbols.length; t++) ones += symbols[t];
  return ones;
}

function describeRuns(lengths: Float64Array): Record<"longest" | "mean" | "std" | "pairExcess", number> {
  return {
    longest: lengths.length > 0 ? max(lengths) : 0,
    mean: lengths.length > 0 ? mean(lengths) : 0,
    std: std(lengths),
    pairExcess: proportion(lengths, (length) => length === 2) - proportion(lengths, (length) => length === 1),
  };
}

export const binaryStatistics = defineOperation({
  name: "SB_BinaryStats",
  description:
    "How long the series stays in one state when it is reduced to two. A sample is 1 if the series rises ('diff'), " +
    "is above its mean or median, or is inside its interquartile range ('iqr'), and 0 otherwise.",
  keywords: ["symbolic", "distribution"],
  fieldKeywords: { stationarity: ["pupstat2"], correlation: /stretch/ },
  reference: "direct",
  parameters: z.tuple([binaryRule.default("diff")]),
  outputs: {
    pupstat2: "number of 1s in the second half over the number in the first",
    pstretch1: "runs of 1s per symbol",
    longstretch1: "length of the longest run of 1s",
    longstretch0: "length of the longest run of 0s",
    meanstretch1: "mean length of the runs of 1s",
    meanstretch0: "mean length of the runs of 0s",
    meanstretchdiff: "mean length of the runs of 1s minus that of the runs of 0s, per symbol",
    stdstretch1: "standard deviation of the lengths of the runs of 1s",
    stdstretch0: "standard deviation of the lengths of the runs of 0s",
    stdstretchdiff: "spread of the lengths of the runs of 1s minus that of the runs of 0s, per symbol",
    diff21stretch1: "share of the runs of 1s that have length 2, minus the share of length 1",
    diff21stretch0: "share of the runs of 0s that have length 2, minus the share of length 1",
  },
  calls: [
    { label: "SB_BinaryStats_diff", args: ["diff"] },
    { label: "SB_BinaryStats_iqr", args: ["iqr"] },
    {
      label: "SB_BinaryStats_mean",
      args: ["mean"],
      fieldKeywords: { stationarity: ["pupstat2", "pstretch1"], correlation: /^[^p]/ },
    },
  ],
  compute(series, rule) {
    const symbols = binarise(series, rule);
    const n = symbols.length;
    const runs = binaryRuns(symbols);
    const [zeros, ones] = runs.map(describeRuns);
    return {
      pupstat2: countOnes(symbols.subarray(n >> 1)) / countOnes(symbols.subarray(0, n >> 1)),
      pstretch1: runs[1].length / n,
      longstretch1: ones.longest,
      longstretch0: zeros.longest,
      meanstretch1: ones.mean,
      meanstretch0: zeros.mean,
      meanstretchdiff: (ones.mean - zeros.mean) / n,
      stdstretch1: ones.std,
      stdstretch0: zeros.std,
      stdstretchdiff: (ones.std - zeros.std) / n,
      diff21stretch1: ones.pairExcess,
      diff21stretch0: zeros.pairExcess,
    };
  },
});
