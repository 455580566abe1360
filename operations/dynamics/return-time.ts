import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { signChanges } from "../../numerics/crossings.js";
import { autoHistogram } from "../../numerics/histogram.js";
import { iqr } from "../../numerics/order.js";
import { entropy, max, mean, proportion, range, std, sum } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { difference, tabulate } from "../../numerics/vectors.js";
import { inLabel } from "../shared/declare.js";
import { embed, embeddingRule } from "../shared/embedding.js";
import { summaries, summaryMeanings } from "../shared/summary-fields.js";
import { firstReturns } from "./first-returns.js";
import { everyVector, inBraces, inSamples, samplesOrShare } from "./parameters.js";

const BLOCKS = 20;
const GAP_SUMMARIES = ["mean", "max", "min", "range"] as const;
const REGISTERED = [
  [0.05, 0.05, 1, 3],
  [5, 40, 1, 8],
  [10, 1, "ac", 8],
] as const;

function positive(times: Float64Array): Float64Array {
  return times.filter((time) => time > 0);
}

/** The long gaps between the times at which the curve crosses the level; none with fewer than three crossings. */
function longGaps(times: Float64Array, level: number): Float64Array {
  const crossings = Float64Array.from(signChanges(times, level));
  const gaps = difference(crossings.length < 3 ? crossings.subarray(0, 0) : crossings);
  const longest = max(gaps);
  return gaps.filter((gap) => gap > 0.4 * longest);
}

export const returnTime = defineOperation({
  name: "NL_ReturnTime",
  description:
    "How long the trajectory takes to come back as close to each delay vector as its k-th nearest neighbour (0 if it " +
    "never does), and how that time varies along the series. The k-th neighbour itself always counts as a return; in " +
    "hctsa rounding decides whether it does.",
  keywords: ["nonlinear"],
  reference: "own",
  parameters: z.tuple([samplesOrShare, z.literal(1), samplesOrShare, everyVector, embeddingRule]),
  outputs: {
    max: "longest return time",
    std: "standard deviation of the positive return times",
    iqr: "interquartile range of the positive return times",
    pzeros: "share of the delay vectors with no return",
    pg05: "share of the return times above half the longest",
    ...summaryMeanings(GAP_SUMMARIES, "*peaksep", "the long gaps between crossings of half the longest time, over n"),
    stdpeaksep: "standard deviation of the long gaps between crossings of half the longest time, over √n",
    statrtys: "standard deviation of the positive return times in the first half, over that in the second",
    statrtym: "mean positive return time in the first half, over that in the second",
    hhist: "−Σ T·ln T over the return times, not normalised",
    hcgdist: "−Σ B·ln B over the sums B of the return times in 20 blocks, not normalised",
    rangecgdist: "range of the sums of the return times in 20 blocks",
    pzeroscgdist: "share of the 20 blocks with no return",
    phisthistmin: "share of the return times in the first bin of their histogram",
    hhisthist: "entropy of the histogram of the return times",
  },
  calls: REGISTERED.map(([neighbours, window, delay, dimension]) => ({
    label: `NL_ReturnTime_${inLabel(neighbours)}_1_${inLabel(window)}_n1_${delay}_${dimension}`,
    args: [neighbours, 1, window, -1, inBraces([delay, dimension])],
  })),
  cost: { milliseconds: 5, growth: 1.55 },
  compute(series, neighbours, _longest, exclusion, _references, rule) {
    const points = embed(series, ...rule);
    const n = points.count;
    const [k, window] = [neighbours, exclusion].map((value) =>
      Math.max(1, inSamples(value, series.length, Math.floor)),
    );
    definedIf(n >= 10 && n > k + 2 * window, "there are too few delay vectors");
    const times = firstReturns(points, { k, window });
    const longest = max(times);
    const gaps = longGaps(times, longest / 2);
    const [returns, early, late] = [times, times.subarray(0, n >> 1), times.subarray(n >> 1)].map(positive);
    const blocks = tabulate(BLOCKS, (b) =>
      sum(times.subarray(Math.round((b * n) / BLOCKS), Math.round(((b + 1) * n) / BLOCKS))),
    );
    const { counts } = autoHistogram(times, "sqrt");
    return {
      max: longest,
      std: std(returns),
      iqr: iqr(returns),
      pzeros: (n - returns.length) / n,
      pg05: proportion(times, (time) => time > longest / 2),
      ...summaries(
        GAP_SUMMARIES,
        "*peaksep",
        gaps.map((gap) => gap / n),
      ),
      stdpeaksep: std(gaps) / Math.sqrt(n),
      statrtys: std(early) / std(late),
      statrtym: mean(early) / mean(late),
      hhist: entropy(times),
      hcgdist: entropy(blocks),
      rangecgdist: range(blocks),
      pzeroscgdist: proportion(blocks, (block) => block === 0),
      phisthistmin: counts[0] / n,
      hhisthist: entropy(counts, n),
    };
  },
});
