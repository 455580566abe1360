import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { selectInPlace } from "../../numerics/order.js";
import { varianceChangeCosts } from "../../numerics/segmentation/variance-changes.js";
import { mean, sumOfSquares } from "../../numerics/summaries.js";
import { absolute, tabulate } from "../../numerics/vectors.js";
import { integers } from "../shared/declare.js";
import { fraction } from "../shared/parameters.js";
import { detailSignal, waveletLevel, waveletName } from "../shared/wavelets.js";

const KEPT_SHARE = 0.98;
const MARKED_BEND = 0.75;

/** The signal with its largest magnitudes replaced by its mean. */
function withoutSpikes(signal: Float64Array): Float64Array {
  const bound = selectInPlace(absolute(signal), Math.floor(KEPT_SHARE * signal.length) - 1);
  const centre = mean(signal);
  return tabulate(signal.length, (t) => (Math.abs(signal[t]) > bound ? centre : signal[t]));
}

/** The last number of changes at which the falling curve of costs bends markedly; 0 if there is none. */
function lastElbow(costs: Float64Array): number {
  const most = costs.length - 1;
  const fall = costs[0] - costs[most];
  if (!(fall > 0)) return 0;
  const bend = (k: number): number => (most * (costs[k - 1] - 2 * costs[k] + costs[k + 1])) / fall;
  return integers(1, most - 1).findLast((k) => bend(k) > MARKED_BEND) ?? 0;
}

export const waveletVarianceChanges = defineOperation({
  name: "CP_WaveletVarChg",
  description:
    "How many times the variance of one wavelet detail signal changes. The best division into segments is found " +
    "exactly for each number of changes, and the count is the last elbow of their costs (Lavielle 2005). It is no " +
    "significance test: stationary noise often gets a count above 0. hctsa picks the elbow by another rule.",
  keywords: ["wavelet", "varianceChange"],
  reference: "own",
  parameters: z.tuple([waveletName, waveletLevel, z.int().min(2).max(100), fraction]),
  outputs: "number of changes in the variance of the detail signal",
  calls: ["db3", "sym2"].flatMap((name) =>
    integers(2, 5).map((level) => ({
      label: `CP_WaveletVarChg_${name}_${level}_10_001`,
      args: [name, level, 10, 0.01],
    })),
  ),
  cost: { milliseconds: 2 },
  compute(series, name, level, changeLimit, shortestShare) {
    const signal = withoutSpikes(detailSignal(series, name, level));
    if (!(sumOfSquares(signal) / signal.length > 0)) return 0;
    const shortest = Math.ceil(shortestShare * signal.length);
    const mostChanges = Math.min(changeLimit, Math.floor(signal.length / shortest) - 1);
    return lastElbow(varianceChangeCosts(signal, mostChanges, shortest));
  },
});
