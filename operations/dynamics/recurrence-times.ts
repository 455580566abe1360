import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { max, sum, variance } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { delayRule, dimensionRule, resolveEmbedding } from "../shared/embedding.js";
import { defaultSeed, fraction } from "../shared/parameters.js";
import { fullLength } from "./parameters.js";
import { DEFAULT_SEGMENTS, recurrences } from "./recurrences.js";

function meanTime(counts: Float64Array): number {
  return sum(counts.map((count, time) => count * time)) / sum(counts);
}

function modalShare(counts: Float64Array): number {
  return max(counts) / sum(counts);
}

export const recurrenceTimes = defineOperation({
  name: "NL_RecurrenceTimes",
  description:
    "The times between successive visits to the neighbourhood of each delay vector, and how they vary between " +
    "segments of the series (Ngamga et al. 2007). The neighbourhoods are those of NL_RQA.",
  keywords: ["nonlinear", "recurrence"],
  reference: "standin",
  parameters: z.tuple([
    delayRule,
    dimensionRule,
    fraction,
    fraction,
    z.int().min(2),
    fullLength,
    defaultSeed.optional(),
  ]),
  outputs: {
    T_MRT: "mean recurrence time",
    N_MPRT: "share of the recurrence times that equal the most frequent one",
    T_MRT_var: "variance of the mean recurrence time over the segments",
    N_MPRT_var: "variance of the share of the most frequent recurrence time over the segments",
  },
  calls: [
    {
      label: "NL_RecurrenceTimes_mi_fnn_001_01_4_full",
      args: ["mi", "fnn", 0.01, 0.1, DEFAULT_SEGMENTS, "full", "default"],
    },
  ],
  cost: { milliseconds: 2, growth: 1.8 },
  shares: "falseNeighbours",
  compute(series, delayChoice, dimensionChoice, windowShare, rate, segments) {
    const { delay, dimension } = resolveEmbedding(series, delayChoice, dimensionChoice);
    const { times, segmentTimes } = recurrences(series, delay, dimension, windowShare, rate, segments);
    definedIf(sum(times) > 0, "no delay vector recurs twice");
    return {
      T_MRT: meanTime(times),
      N_MPRT: modalShare(times),
      T_MRT_var: variance(Float64Array.from(segmentTimes, meanTime)),
      N_MPRT_var: variance(Float64Array.from(segmentTimes, modalShare)),
    };
  },
});
