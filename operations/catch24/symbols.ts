import { increments, Series } from "../../core/series.js";
import { binNumbers } from "../../numerics/histogram.js";
import { entropy, max, mean, min, variance } from "../../numerics/summaries.js";
import { everyNth, tabulate } from "../../numerics/vectors.js";
import { equiprobableSymbols } from "../shared/symbols.js";
import { defineShapeFeature } from "./define.js";
import { decorrelationLag } from "./timescales.js";

/** The share of the times at which symbol a is followed, `lag` later, by b: entry a·size + b. */
function pairShares(symbols: Uint8Array | Int32Array, size: number, lag: number): Float64Array {
  const counts = new Int32Array(size * size);
  for (let t = lag; t < symbols.length; t++) counts[symbols[t - lag] * size + symbols[t]]++;
  return tabulate(counts.length, (cell) => counts[cell] / (symbols.length - lag));
}

/**
 * The longest gap between the times that end a run of sign·value > level, among the first `count` times.
 * The first and the last of them always end one.
 */
function longestStretch(values: Float64Array, count: number, sign: number, level: number): number {
  let longest = 0;
  for (let t = 1, gap = 1; t < count; t++) {
    if (gap > longest) longest = gap;
    gap = gap * +(sign * values[t] > level) + 1;
  }
  return longest;
}

export const highStretch = defineShapeFeature({
  feature: "stretch_high",
  name: "SB_BinaryStats_mean_longstretch1",
  keywords: ["distribution", "stationarity"],
  meaning: "length of the longest run above the mean",
  description:
    "How long the series can stay high. As published, a run inside the series counts one more than its length.",
  compute: ({ values, length }) => longestStretch(values, length - 1, 1, mean(values)),
});

export const fallingStretch = defineShapeFeature({
  feature: "stretch_decreasing",
  name: "SB_BinaryStats_diff_longstretch0",
  keywords: ["distribution", "stationarity"],
  meaning: "length of the longest run of decreases",
  description:
    "How long the series can keep falling. As published, a run inside the series counts one more than its length.",
  compute: (series) => longestStretch(increments(series).values, series.length - 1, -1, 0),
});

export const pairEntropy = defineShapeFeature({
  feature: "entropy_pairs",
  name: "SB_MotifThree_quantile_hh",
  keywords: ["symbolic", "motifs"],
  meaning: "entropy, in nats, of successive pairs of tercile symbols",
  description: "How unpredictable the series is when written in three equally frequent symbols.",
  compute: (series) => entropy(pairShares(equiprobableSymbols(series, 3), 3, 1)),
});

export const transitionVariance = defineShapeFeature({
  feature: "transition_variance",
  name: "SB_TransitionMatrix_3ac_sumdiagcov",
  keywords: ["symbolic", "transitionMatrix"],
  meaning: "total variance of the columns of the table of transitions between terciles",
  description:
    "How uneven the transitions between three symbols are, once the series is sampled at its correlation time.",
  compute(series) {
    const sampled = new Series(everyNth(series.values, decorrelationLag(series)));
    const table = pairShares(equiprobableSymbols(sampled, 3), 3, 1);
    return [0, 1, 2].reduce((total, column) => total + variance(everyNth(table.subarray(column), 3)), 0);
  },
});

const BINS = 5;

export const binnedInformation = defineShapeFeature({
  feature: "ami2",
  name: "CO_HistogramAMI_even_2_5",
  keywords: ["information", "correlation", "AMI"],
  meaning: "mutual information, in nats, of values two samples apart, on five equal bins",
  description: "Linear and nonlinear dependence at lag 2, with no correction for bias.",
  compute({ values, length }) {
    if (length <= 2) return 0;
    const low = min(values);
    const width = (max(values) - low + 0.2) / BINS;
    const joint = pairShares(
      binNumbers(
        values,
        tabulate(BINS + 1, (j) => low + j * width - 0.1),
      ),
      BINS,
      2,
    );
    const [early, late] = [new Float64Array(BINS), new Float64Array(BINS)];
    for (const [cell, share] of joint.entries()) {
      early[Math.floor(cell / BINS)] += share;
      late[cell % BINS] += share;
    }
    return entropy(early) + entropy(late) - entropy(joint);
  },
});
