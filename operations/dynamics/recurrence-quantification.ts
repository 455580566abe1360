import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { entropy, sum } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { delayRule, dimensionRule, resolveEmbedding } from "../shared/embedding.js";
import { defaultSeed, fraction, positiveInteger } from "../shared/parameters.js";
import { fullLength } from "./parameters.js";
import { DEFAULT_SEGMENTS, recurrences } from "./recurrences.js";

interface Lines {
  readonly totalLength: number;
  readonly meanLength: number;
  readonly longest: number;
  readonly entropy: number;
}

/** Summarises the lines of at least `shortest` points, given how many reach each length. */
function describeLines(reaching: Float64Array, shortest: number): Lines {
  const byLength = reaching.map((count, length) => (length < shortest ? 0 : count - (reaching[length + 1] ?? 0)));
  const lines = sum(byLength);
  const totalLength = sum(byLength.map((count, length) => count * length));
  return {
    totalLength,
    meanLength: totalLength / lines,
    longest: Math.max(
      0,
      byLength.findLastIndex((count) => count > 0),
    ),
    entropy: entropy(byLength, lines),
  };
}

export const recurrenceQuantification = defineOperation({
  name: "NL_RQA",
  description:
    "Recurrence quantification (Marwan et al. 2007). Two delay vectors recur if they are closer than a quantile of the " +
    "distances. Diagonal lines in the plot are stretches that evolve alike; vertical lines are states that linger.",
  keywords: ["nonlinear", "RQA", "recurrence"],
  reference: "standin",
  parameters: z.tuple([
    delayRule,
    dimensionRule,
    fraction,
    fraction,
    positiveInteger,
    positiveInteger,
    fullLength,
    defaultSeed.optional(),
  ]),
  outputs: {
    RR: "share of the pairs outside the window that recur",
    DET: "share of the recurrences that lie on diagonal lines",
    L_mean: "mean length of the diagonal lines",
    L_max: "length of the longest diagonal line",
    DIV: "reciprocal of the length of the longest diagonal line",
    L_entr: "entropy of the lengths of the diagonal lines",
    LAM: "share of the recurrences that lie on vertical lines",
    TT: "mean length of the vertical lines",
    V_max: "length of the longest vertical line",
  },
  calls: [{ label: "NL_RQA_mi_fnn_001_01_2_2_full", args: ["mi", "fnn", 0.01, 0.1, 2, 2, "full", "default"] }],
  cost: { milliseconds: 3, growth: 1.8 },
  shares: "falseNeighbours",
  compute(series, delayChoice, dimensionChoice, windowShare, rate, shortestDiagonal, shortestVertical) {
    const { delay, dimension } = resolveEmbedding(series, delayChoice, dimensionChoice);
    const plot = recurrences(series, delay, dimension, windowShare, rate, DEFAULT_SEGMENTS);
    const total = sum(plot.verticals);
    definedIf(total > 0, "no pair recurs");
    const diagonal = describeLines(plot.diagonals, shortestDiagonal);
    const vertical = describeLines(plot.verticals, shortestVertical);
    const apart = plot.count - plot.window;
    return {
      RR: total / (apart * (apart - 1)),
      DET: diagonal.totalLength / (total / 2),
      L_mean: diagonal.meanLength,
      L_max: diagonal.longest,
      DIV: 1 / diagonal.longest,
      L_entr: diagonal.entropy,
      LAM: vertical.totalLength / total,
      TT: vertical.meanLength,
      V_max: vertical.longest,
    };
  },
});
